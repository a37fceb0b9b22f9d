using System.Runtime.InteropServices;
using System.Text;

namespace SocrFast.Formats.Files;

/// <summary>What Linux knows of a file and .NET does not tell: who owns it, and which file it is.</summary>
/// <remarks>This is <c>struct statx</c>, which has one layout on every processor.</remarks>
[StructLayout(LayoutKind.Explicit, Size = 256)]
internal readonly struct LinuxFile
{
    /// <summary>The full name spares a search of every folder of libraries. musl answers to it too.</summary>
    private const string Libc = "libc.so.6";

    private const int WorkingFolder = -100;
    private const uint LinksOwnerGroupAndInode = 0x4 | 0x8 | 0x10 | 0x100;
    private const uint Unchanged = uint.MaxValue;

    [FieldOffset(0)] private readonly uint _known;
    [FieldOffset(16)] private readonly uint _links;
    [FieldOffset(20)] private readonly uint _owner;
    [FieldOffset(24)] private readonly uint _group;
    [FieldOffset(32)] private readonly ulong _inode;
    [FieldOffset(136)] private readonly ulong _device;

    public uint Links => _links;

    public (uint User, uint Group) Owner => (_owner, _group);

    public (ulong Device, ulong Inode) Identity => (_device, _inode);

    /// <returns>Null on another system, or when there is no such file.</returns>
    public static LinuxFile? Of(string path)
    {
        if (!OperatingSystem.IsLinux())
            return null;

        try
        {
            bool exists = Describe(WorkingFolder, Name(path), 0, LinksOwnerGroupAndInode, out LinuxFile file) == 0;
            return exists && (file._known & LinksOwnerGroupAndInode) == LinksOwnerGroupAndInode ? file : null;
        }
        catch (EntryPointNotFoundException)
        {
            // Older C libraries lack the call.
            return null;
        }
    }

    /// <summary>Gives an open file an owner and a group, or the group alone, as far as this process may.</summary>
    public static void TryChangeOwner(FileStream file, (uint User, uint Group) owner)
    {
        int descriptor = (int)file.SafeFileHandle.DangerousGetHandle();
        if (ChangeOwner(descriptor, owner.User, owner.Group) != 0)
            _ = ChangeOwner(descriptor, Unchanged, owner.Group);
    }

    private static byte[] Name(string path) => Encoding.UTF8.GetBytes(path + '\0');

    [DllImport(Libc, EntryPoint = "statx")]
    private static extern int Describe(int folder, byte[] path, int flags, uint wanted, out LinuxFile file);

    [DllImport(Libc, EntryPoint = "fchown")]
    private static extern int ChangeOwner(int descriptor, uint user, uint group);
}

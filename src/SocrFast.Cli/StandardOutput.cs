using System.Runtime.InteropServices;

namespace SocrFast.Cli;

/// <summary>The console's stream hides a closed pipe, so a command that would write for ever has to ask.</summary>
internal static class StandardOutput
{
    private const short Writable = 0x4, Error = 0x8, HungUp = 0x10;

    /// <summary>Whether nobody reads it any more. Windows never says so.</summary>
    public static bool IsClosed()
    {
        var request = new PollRequest(1, Writable, 0);
        return !OperatingSystem.IsWindows() && Poll(ref request, 1, 0) > 0 && (request.Found & (Error | HungUp)) != 0;
    }

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int milliseconds);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct PollRequest(int Descriptor, short Wanted, short Found);
}

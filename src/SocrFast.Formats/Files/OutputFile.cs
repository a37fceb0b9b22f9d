namespace SocrFast.Formats.Files;

/// <summary>Writes files whole or not at all. Every failure is an <see cref="InputException"/>.</summary>
internal static class OutputFile
{
    /// <summary>The extension that names an output's format, in lower case and with its dot. Standard output, <c>-</c>, takes JSON.</summary>
    public static string Format(string path) => path == "-" ? ".json" : Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".htm" => ".html",
        var other => other,
    };

    /// <summary>Refuses a path that cannot be written, or that is one of the inputs, so that no work is lost on it.</summary>
    public static void Check(string path, params IEnumerable<string?> inputs) => Guard(path, () =>
    {
        string target = Resolve(path);
        if (inputs.FirstOrDefault(input => File.Exists(input) && IsSame(Resolve(input), target)) is { } same)
            throw new InputException($"{path}: this would overwrite the input {same}. Give the output another name.");
        if (!IsDevice(target))
            new FileStream(DraftOf(path, target), FileMode.CreateNew, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose).Dispose();
    });

    /// <summary>Writes a draft beside the file, which takes its place once it is complete.</summary>
    public static void Write(string path, Action<Stream> write) => Guard(path, () =>
    {
        string target = Resolve(path);
        if (IsDevice(target) || new FileInfo(target) is { Exists: true, Length: 0 })
        {
            // A named pipe looks like an empty file until it is opened.
            using var direct = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            if (IsDevice(target) || !direct.CanSeek)
            {
                write(direct);
                return;
            }
        }

        string draft = DraftOf(path, target);
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                write(stream);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    });

    private static string DraftOf(string path, string target)
    {
        string? folder = Path.GetDirectoryName(target);
        if (Directory.Exists(target))
            throw new InputException($"{path}: this is a folder. Give the name of a file in it.");
        if (!Directory.Exists(folder))
            throw new InputException($"{path}: the folder {folder} does not exist. Create it, or choose another.");
        if (File.Exists(target) && new FileInfo(target).IsReadOnly)
            throw new InputException($"{path}: the file is read-only. Change its permissions, or choose another name.");
        return Path.Combine(folder, $".socr-{Random.Shared.NextInt64():x}.tmp");
    }

    /// <summary>The full path with every link followed, so that a link is written through, and two names for one file compare equal.</summary>
    private static string Resolve(string path)
    {
        var file = new FileInfo(path);
        string full = (file.LinkTarget is null ? null : file.ResolveLinkTarget(returnFinalTarget: true)?.FullName) ?? file.FullName;
        return Path.GetDirectoryName(full) is { } folder ? Path.Join(Resolve(folder), Path.GetFileName(full)) : full;
    }

    private static bool IsSame(string a, string b) => a.Equals(b, OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>A device such as /dev/null must be written to, never replaced.</summary>
    private static bool IsDevice(string target) => Path.GetDirectoryName(target) == "/dev" || target.StartsWith("/proc/", StringComparison.Ordinal);

    private static void Guard(string path, Action act)
    {
        if (path.Length == 0 || path.Contains('\0', StringComparison.Ordinal))
            throw new InputException($"\"{path}\" is not a file's name. Give the path of a file to write.");

        try
        {
            act();
        }
        catch (UnauthorizedAccessException error)
        {
            throw new InputException($"{path}: there is no permission to write here. Choose another folder.", error);
        }
        catch (Exception error) when (error is IOException
            || (error is ArgumentOutOfRangeException && error.Message.Contains("file system", StringComparison.Ordinal)))
        {
            // The runtime reports a file that passes a limit on size as a bad argument.
            throw new InputException($"{path}: it cannot be written ({error.Message.Split(" : ")[0].TrimEnd('.')}). "
                + "Free some space, or choose another place.", error);
        }
    }
}

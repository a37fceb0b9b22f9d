namespace SocrFast.Formats.Files;

/// <summary>The bounds on a file as such. Those on its contents are in <see cref="Limits"/>.</summary>
internal static class FileLimits
{
    /// <summary>A file that is read whole, such as an instance or a plan, after unpacking.</summary>
    public const int WholeBytes = 2_000_000_000;

    /// <summary>What a file that is read row by row may unpack to.</summary>
    public const long UnpackedBytes = 16_000_000_000;

    /// <summary>How many times its own size a packed file may unpack to, once past <see cref="FreelyUnpackedBytes"/>.</summary>
    public const int UnpackRatio = 200;

    public const int FreelyUnpackedBytes = 64_000_000;

    public const int JsonDepth = 64;
}

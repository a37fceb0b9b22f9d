using SocrFast.Formats.Files;
using SocrFast.Formats.Tables;

namespace SocrFast.Formats;

/// <summary>Reads and writes instances, in the format that a file's extension names.</summary>
public static class InstanceFile
{
    /// <summary>Reads a JSON or CVRPLIB instance.</summary>
    /// <exception cref="InputException">The file cannot be read, or is not a sound instance.</exception>
    public static Instance Read(string path) => Read(path, new ReadSettings());

    internal static Instance Read(string path, ReadSettings settings) =>
        TableFormats.Handles(InputFile.Extension(path)) ? StopTable.Read(path, settings) : throw new InputException($"{path}: unknown format.");
}

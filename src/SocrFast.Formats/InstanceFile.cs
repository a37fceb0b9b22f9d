using SocrFast.Formats.Files;
using SocrFast.Formats.Json;
using SocrFast.Formats.Tables;
using SocrFast.Formats.Vrplib;
using SocrFast.Learning;

namespace SocrFast.Formats;

/// <summary>Reads and writes instances, in the format that a file's extension names.</summary>
public static class InstanceFile
{
    /// <summary>Reads a <c>.json</c> file, a VRPLIB file or a table of stops, packed with gzip or not.</summary>
    /// <exception cref="InputException">The file cannot be read, or is not a sound instance.</exception>
    public static Instance Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read(path, new ReadSettings());
    }

    /// <summary>Reads JSON from memory.</summary>
    /// <param name="json">The text, in UTF-8 or UTF-16.</param>
    /// <param name="name">What errors call it.</param>
    /// <exception cref="InputException">It is not a sound instance.</exception>
    public static Instance Parse(ReadOnlyMemory<byte> json, string name = "instance") =>
        InstanceJsonReader.Read(json, name);

    /// <summary>Writes a <c>.json</c> or a <c>.vrp</c> file, whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written, or its format cannot hold the instance.</exception>
    public static void Write(string path, Instance instance)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(instance);
        OutputFile.Write(path, WriterFor(path, instance, loss => throw new InputException($"{loss} Write .json instead.")));
    }

    /// <summary>The instance as JSON on one line.</summary>
    public static string ToJson(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return JsonOutput.Line(json => InstanceJsonWriter.Write(json, instance));
    }

    /// <summary>
    /// Reads any format, and passes over settings that are meant for another, as a folder of files needs.
    /// </summary>
    internal static Instance Read(string path, ReadSettings settings) => Read(path, settings, strict: false);

    /// <summary>
    /// Reads any format, and refuses a setting that means nothing for it, so that none is silently ignored.
    /// </summary>
    internal static Instance ReadStrictly(string path, ReadSettings settings) => Read(path, settings, strict: true);

    /// <summary>The writer for a path. What the format cannot hold is told here, before any writing.</summary>
    internal static Action<Stream> WriterFor(string path, Instance instance, Action<string> lose) =>
        OutputFile.Format(path) switch
        {
            ".json" => stream => InstanceJsonWriter.Write(stream, instance),
            ".vrp" => new VrpWriter(instance, loss => lose($"{path}: {loss}")).Write,
            _ => throw new InputException($"{path}: the extension names no format for an instance. Use .json or .vrp."),
        };

    private static Instance Read(string path, ReadSettings settings, bool strict)
    {
        bool isVrplib = VrplibFormats.Handles(path);
        using InputStream input = settings.Table.Open(path);
        bool isTable = !isVrplib && IsTable(path, input, settings.Table);
        if (strict)
            RefuseIdleSettings(path, settings, isTable, isVrplib);
        if (isTable)
            return ReadTable(input, path, settings);

        ReadOnlyMemory<byte> bytes = InputFile.ReadAll(input, path);
        Instance instance = isVrplib
            ? VrpReader.Read(bytes, path, settings.Rounding, settings.Warn)
            : Parse(bytes, path);
        return settings.OnRoads?.Invoke(instance, true) ?? instance;
    }

    /// <summary>
    /// What has no extension, such as a pipe, is a table when a setting says so, unless it begins as JSON.
    /// </summary>
    private static bool IsTable(string path, InputStream input, StopTableSettings settings)
    {
        string extension = InputFile.Extension(path);
        return extension.Length > 0
            ? TableFormats.Handles(extension)
            : settings.FirstGiven is not null && !input.Start.Contains((byte)'{');
    }

    private static void RefuseIdleSettings(string path, ReadSettings settings, bool isTable, bool isVrplib)
    {
        SettingNames names = settings.Table.Names;
        if (!isTable && settings.Table.FirstGiven is { } setting)
        {
            throw new InputException($"{names.Of(setting)} is for a table of stops, and {path} is not one. "
                + "Leave it out, and state this in the instance.");
        }

        if (!isVrplib && settings.Rounding is not null)
        {
            throw new InputException(
                $"{names.Of(nameof(settings.Rounding))} is for a .vrp file, and {path} is not one. Leave it out.");
        }
    }

    private static Instance ReadTable(InputStream input, string name, ReadSettings settings)
    {
        StopTableSettings table = settings.Table with { IsOnRoads = settings.OnRoads is not null };
        FleetModel? model = ReadModel(table);
        Instance instance = DayTables.Read(input, name, model, table, settings.Warn);

        // With a model, its own rate turns the server's km into time.
        instance = settings.OnRoads?.Invoke(instance, model is null) ?? instance;
        return StopTable.Rescaled(instance, model, settings.Warn);
    }

    private static FleetModel? ReadModel(StopTableSettings settings)
    {
        if (settings.ModelPath is not { } path)
            return null;

        using InputStream input = settings.Open(path);
        return ModelJson.Read(InputFile.ReadAll(input, path), path);
    }
}

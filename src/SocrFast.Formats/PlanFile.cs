using SocrFast.Formats.Files;
using SocrFast.Formats.Reports;
using SocrFast.Formats.Tables;

namespace SocrFast.Formats;

/// <summary>Reads and writes plans, in the format that a file's extension names.</summary>
public static class PlanFile
{
    internal static Plan Read(string path, Instance instance, ReadSettings settings) =>
        TableFormats.Handles(InputFile.Extension(path)) ? PlanTable.Read(path, instance, settings) : throw new InputException($"{path}: unknown format.");

    /// <summary>The writer for a path. A format that cannot hold this instance's plans is refused here, before any search.</summary>
    internal static Action<Stream, PlanDocument> WriterFor(string path, Instance instance)
    {
        switch (OutputFile.Extension(path))
        {
            case ".csv":
                return PlanTable.Write;
            case ".geojson":
                PlanGeoJson.Check(path, instance);
                return PlanGeoJson.Write;
            case ".html" or ".htm":
                PlanReport.Check(path, instance);
                return PlanReport.Write;
            default:
                throw new InputException($"{path}: the extension names no format for a plan. Use .json, .csv, .geojson, .html or .sol.");
        }
    }
}

using SocrFast.Formats;

namespace SocrFast.Cli;

/// <summary>The files that a plan goes to. Making this refuses a format that will not do, so it comes before the search.</summary>
internal sealed class PlanOutputs(IEnumerable<string> paths, Instance instance)
{
    public const string Help = "By extension: .json, .csv, .geojson, .html or .sol; - prints JSON, and nothing else. May be repeated.";

    private readonly (string Path, Action<Stream, PlanDocument> Write)[] _outputs = [.. paths.Distinct().Select(path => (path, PlanFile.WriterFor(path, instance)))];

    /// <summary>A plan may have taken long to find, so one file that fails does not cost the others.</summary>
    public void Write(PlanDocument document, CommandContext context)
    {
        List<string> failures = [];
        foreach ((string path, Action<Stream, PlanDocument> write) in _outputs)
        {
            try
            {
                context.Write(path, stream => write(stream, document));
            }
            catch (InputException error)
            {
                failures.Add(error.Message);
            }
        }

        if (failures.Count > 0)
            throw new InputException(string.Join(' ', failures));
    }
}

using CommandLine;
using SocrFast.Formats.Tables;

namespace SocrFast.Cli.Options;

/// <summary>The options that turn a table of stops into an instance.</summary>
internal abstract class TableOptions : TableSpellingOptions
{
    [Option("model", MetaValue = "FILE", HelpText = "For a table of stops: the model that `socr fit` wrote.")]
    public string? Model { get; set; }

    [Option("couriers", MetaValue = "FILE", HelpText = "For a table of stops: a table of the couriers who work.")]
    public string? Couriers { get; set; }

    [Option("deadline", MetaValue = "HOURS", HelpText = "For a table of stops: the deadline of each courier who has none.")]
    public double? Deadline { get; set; }

    [Option("depot", MetaValue = "LAT,LON", HelpText = "For a table of stops: where routes start and end.")]
    public string? Depot { get; set; }

    /// <summary>The first option given that means nothing unless the instance is a table, so that it is never silently ignored.</summary>
    protected string? TableOnlyOption =>
        Model is not null ? "--model" : Couriers is not null ? "--couriers" : Deadline is not null ? "--deadline" : Depot is not null ? "--depot" : null;

    /// <summary>The files that these options read, which no output may overwrite.</summary>
    protected IEnumerable<string?> TableInputs => [Model, Couriers];

    protected StopTableSettings ToTableSettings() =>
        new() { ModelPath = Model, CouriersPath = Couriers, DeadlineHours = Deadline, DepotText = Depot, Columns = NamedColumns(), Encoding = Encoding };
}

using CommandLine;
using SocrFast.Formats.Tables;

namespace SocrFast.Cli.Options;

/// <summary>The options that turn a table of stops into an instance.</summary>
internal sealed class TableOptions : TableSpellingOptions
{
    private const string For = "For a table of stops: ";

    [Option("model", MetaValue = "FILE", HelpText = For + "the model that `socr fit` wrote, if there is one.")]
    public string? Model { get; set; }

    [Option("couriers", MetaValue = "FILE|N", HelpText = For + "a table of the couriers who work, or how many do.")]
    public string? Couriers { get; set; }

    [Option("deadline", MetaValue = "HOURS", HelpText = For + "the deadline of each courier who has none.")]
    public double? Deadline { get; set; }

    [Option("depot", MetaValue = "LAT,LON", HelpText = For + "where routes start and end, or the id of that row.")]
    public string? Depot { get; set; }

    [Option("speed", MetaValue = "KMH", HelpText = For + "the speed of travel, when there is no model. Default: 25.")]
    public double? Speed { get; set; }

    [Option("service", MetaValue = "MINUTES",
        HelpText = For + "the time at a stop that gives none of its own. Default: 5, or 0 with a model.")]
    public double? Service { get; set; }

    [Option("distances", MetaValue = "FILE",
        HelpText = For + "the km between places, with ids along the top and side, or as columns from, to and km.")]
    public string? Distances { get; set; }

    [Option("durations", MetaValue = "FILE", HelpText = For + "the minutes between places, laid out like --distances.")]
    public string? Durations { get; set; }

    /// <summary>The first option given that means nothing unless the instance is a table.</summary>
    public string? FirstGiven => ToSettings().FirstGiven is { } setting ? TableFlags.Names.Of(setting) : null;

    /// <summary>The files that these options read, which no output may overwrite.</summary>
    public IEnumerable<string?> Inputs => [Model, Couriers, Distances, Durations];

    public StopTableSettings ToSettings() => new()
    {
        ModelPath = Model,
        CouriersPath = Couriers,
        DeadlineHours = Deadline,
        DepotText = Depot,
        SpeedKmh = Speed,
        ServiceMinutes = Service,
        DistancesPath = Distances,
        DurationsPath = Durations,
        Columns = NamedColumns(),
        Encoding = Encoding,
        Names = TableFlags.Names,
    };
}

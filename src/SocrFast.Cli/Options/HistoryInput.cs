using CommandLine;
using SocrFast.Formats;
using SocrFast.Formats.Tables;
using SocrFast.Learning;

namespace SocrFast.Cli.Options;

/// <summary>The options of every command that reads a delivery log.</summary>
internal abstract class HistoryInput
{
    [Value(0, MetaName = "HISTORY", Required = true,
        HelpText = "A table of past deliveries (.csv, .tsv, .gz or .xlsx; - for standard input) "
            + "with courier, time, and lat and lon or x and y.")]
    public string Input { get; set; } = "";

    [Option("time-format", MetaValue = "PATTERN",
        HelpText = "A .NET pattern for times that are ambiguous or have no year, such as \"MM-dd HH:mm:ss\".")]
    public string? TimeFormat { get; set; }

    [Option("route-gap", MetaValue = "MINUTES",
        HelpText = "With no route column: a longer pause starts a new route. Default: 120.")]
    public double? RouteGap { get; set; }

    [Option("districts", MetaValue = "N",
        HelpText = "With no district column: how many to find by clustering. Default: 35.")]
    public int? Districts { get; set; }

    [Option("district-distances", MetaValue = "FILE",
        HelpText = "A table of km between the log's districts: a matrix, or columns from, to and km.")]
    public string? DistrictDistances { get; set; }

    [Option("recent", MetaValue = "N", HelpText = "Use only the latest N routes.")]
    public int? Recent { get; set; }

    [Option("since", MetaValue = "DATE", HelpText = "Use only the routes from this day on, such as 2025-03-01.")]
    public string? Since { get; set; }

    [Option("drop-repeats",
        HelpText = "Count rows of one courier, time and place as one stop, as for a log with a row for each item.")]
    public bool DropRepeats { get; set; }

    [Option("seed", MetaValue = "N", HelpText = "The seed of every random choice. Default: 1.")]
    public long Seed { get; set; } = new HistoryOptions().Seed;

    public TableSpellingOptions Table { get; } = new();

    public RoadOptions Roads { get; } = new();

    /// <summary>The files that these options read, which no output may overwrite.</summary>
    protected IEnumerable<string?> HistoryInputs => [Input, DistrictDistances];

    protected static void PrintLeftOut(History history, CommandContext context)
    {
        foreach (LeftOut entry in history.LeftOut)
            context.Print($"Left out {entry}.");
    }

    /// <summary>Adds these options to a command's own, and refuses any that make no sense.</summary>
    protected T Complete<T>(T options, CommandContext context) where T : HistoryOptions =>
        ToSettings(context).Complete(options with { RoadKm = Roads.LegKm(context), RoadSource = Roads.Source });

    protected DeliveryLog ReadLog(CommandContext context)
    {
        string name = CommandContext.NameOf(Input);
        context.Progress.Show($"Reading {name}");
        return ToSettings(context).ReadLog(context.Open(Input), name);
    }

    private HistorySettings ToSettings(CommandContext context) => new()
    {
        Table = new TableSettings
        {
            Columns = Table.NamedColumns(),
            Encoding = Table.Encoding,
            TimeFormat = TimeFormat,
            Open = context.Open,
            Names = TableFlags.Names,
            Cancellation = context.Cancellation,
        },
        Warn = context.Warn,
        RouteGapMinutes = RouteGap,
        Districts = Districts,
        DistrictDistancesPath = DistrictDistances,
        Recent = Recent,
        Since = Since,
        Seed = Seed,
        DropRepeats = DropRepeats,
    };
}

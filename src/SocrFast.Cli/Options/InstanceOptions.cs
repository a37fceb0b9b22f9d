using CommandLine;
using SocrFast.Formats;
using SocrFast.Formats.Vrplib;

namespace SocrFast.Cli.Options;

/// <summary>The options of every command that reads an instance.</summary>
internal abstract class InstanceOptions
{
    protected const string InstanceHelp =
        "A .json file, a VRPLIB file (.vrp, .tsp, Solomon's .txt), or a table of stops. "
        + "- is standard input: JSON, or with --couriers or --model a table.";

    [Option("rounding", MetaValue = "nearest|none|dimacs",
        HelpText = "For a VRPLIB file: legs to the nearest whole number, unrounded, or cut to one decimal. "
            + "Default: nearest, for EUC_2D.")]
    public Rounding? Rounding { get; set; }

    public TableOptions Table { get; } = new();

    public RoadOptions Roads { get; } = new();

    /// <summary>When the day begins, in hours after midnight, for a command that can be told.</summary>
    protected virtual double? DepartHours => null;

    /// <summary>Whether the command puts its own spread in place of the table's.</summary>
    protected virtual bool HasOwnSpread => false;

    protected ReadSettings ToReadSettings(CommandContext context) => new()
    {
        Rounding = Rounding,
        Table = Table.ToSettings() with { DepartHours = DepartHours, HasOwnSpread = HasOwnSpread },
        Warn = context.Warn,
        OnRoads = Roads.Legs(context),
    };

    /// <summary>Reads a file of any format, or standard input.</summary>
    protected Instance ReadInstance(string path, CommandContext context)
    {
        string name = CommandContext.NameOf(path);
        ReadSettings settings = ToReadSettings(context);
        return InstanceFile.ReadStrictly(name, settings with
        {
            Table = settings.Table with { Open = file => context.Open(file == name ? path : file), Tell = context.Report },
        });
    }

    /// <summary>Reads a file of any format, or JSON from standard input.</summary>
    protected Plan ReadPlan(string path, Instance instance, CommandContext context) =>
        path == CommandContext.Standard
            ? PlanFile.Parse(context.ReadAll(path), CommandContext.NameOf(path))
            : PlanFile.Read(path, instance, ToReadSettings(context));
}

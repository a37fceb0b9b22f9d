using CommandLine;
using SocrFast.Formats;

namespace SocrFast.Cli.Options;

/// <summary>How the legs between a CVRPLIB file's coordinates are measured.</summary>
internal enum Rounding
{
    Nearest,
    None,
}

/// <summary>The options of every command that reads an instance.</summary>
internal abstract class InstanceOptions : TableOptions
{
    [Option("rounding", MetaValue = "nearest|none", HelpText = "For a .vrp: whether legs are rounded to whole numbers. Default: nearest, for EUC_2D.")]
    public Rounding? Rounding { get; set; }

    protected ReadSettings ToReadSettings(CommandContext context) => new()
    {
        RoundLegs = Rounding is null ? null : Rounding == Options.Rounding.Nearest,
        Table = ToTableSettings(),
        Warn = context.Warn,
    };

    /// <summary>Reads a file of any format, or JSON from standard input.</summary>
    protected Instance ReadInstance(string path, CommandContext context) => InstanceFile.Read(path, ToReadSettings(context));
}

using CommandLine;
using SocrFast.Formats.Requests;
using SocrFast.Formats.Vrplib;

namespace SocrFast.Cli.Options;

/// <summary>The options that complete an instance, whatever file it came from.</summary>
internal abstract class DayOptions : InstanceOptions
{
    [Option("spread", MetaValue = "MINUTES",
        HelpText = "How far the time of one predicted hour typically strays (its standard deviation), "
            + "in place of the instance's or the model's. It gives each stop a chance of being late.")]
    public double? Spread { get; set; }

    protected override bool HasOwnSpread => Spread is not null;

    /// <summary>The instance in a file, as the options complete it.</summary>
    protected Instance ReadDay(string path, CommandContext context)
    {
        double? spread = OptionValues.SpreadHours(Spread);
        context.Warnings.OfSpread(spread);

        Instance instance = ReadInstance(path, context);
        if (VrplibFormats.Handles(path) && instance.Definition.Distances is null)
            context.Report(RoundingOf(instance.Definition));
        return OptionValues.WithSpread(instance, spread);
    }

    private static string RoundingOf(InstanceDefinition definition) => definition switch
    {
        { RoundLegs: true } => "Legs are rounded to the nearest whole number (--rounding nearest).",
        { TruncateLegs: true } => "Legs are cut to one decimal (--rounding dimacs).",
        _ => "Legs are not rounded (--rounding none).",
    };
}

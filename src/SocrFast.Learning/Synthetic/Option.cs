namespace SocrFast.Learning.Synthetic;

/// <summary>Refuses settings of the generators and studies, by the names that they have on the command line.</summary>
internal static class Option
{
    public static void Require(bool holds, string name, object? value, string cure)
    {
        if (!holds)
            throw new InputException(FormattableString.Invariant($"--{name} is {value}. {cure}"));
    }

    public static void RequireCount(string name, int value, int least, int most) =>
        Require(value >= least && value <= most, name, value, FormattableString.Invariant($"Give a whole number from {least} to {most:N0}."));

    public static void RequireCalmEffect(double value) =>
        Require(value is >= 0 and <= 0.05, "calm-effect", value, "Give the hours that a unit of CALM (one stop, one km from familiar ground) adds, from 0 to 0.05.");
}

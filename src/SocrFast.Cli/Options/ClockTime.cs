using System.Globalization;

namespace SocrFast.Cli.Options;

/// <summary>The value of <c>--depart</c>.</summary>
internal static class ClockTime
{
    public const string Help = "When routes start, so that arrivals show as clock times.";

    public static TimeOnly? Parse(string? text) =>
        text is null ? null
        : TimeOnly.TryParseExact(text, ["H:mm", "H:mm:ss"], CultureInfo.InvariantCulture, DateTimeStyles.AllowWhiteSpaces, out TimeOnly time) ? time
        : throw new InputException($"--depart is \"{text}\". Give a time on the 24-hour clock, such as 08:30.");
}

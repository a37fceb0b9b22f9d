using System.Globalization;

namespace SocrFast;

/// <summary>How the engine's warnings, faults and reasons spell figures and lists.</summary>
internal static class Phrase
{
    private const int MostListed = 8;

    public static string Figure(double value) => value.ToString(Math.Abs(value) is > 0 and < 0.01 ? "G2" : "0.###", CultureInfo.InvariantCulture);

    public static string Minutes(double hours) => $"{Figure(60 * hours >= 1 ? Math.Round(60 * hours, 1) : 60 * hours)} minutes";

    /// <summary>Such as <c>couriers "a", "b" and 3 more</c>.</summary>
    public static string List(string noun, IReadOnlyList<string> ids) =>
        $"{noun}{(ids.Count == 1 ? "" : "s")} {string.Join(", ", ids.Take(MostListed).Select(Wording.Quote))}{(ids.Count > MostListed ? $" and {ids.Count - MostListed} more" : "")}";
}

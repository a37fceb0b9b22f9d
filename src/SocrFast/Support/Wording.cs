using System.Globalization;

namespace SocrFast;

/// <summary>The phrases that messages share.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;
    private const int MostIdsNamed = 8;

    /// <summary>A user's text in quotation marks, cut short if it is long.</summary>
    public static string Quote(string text) => $"\"{Shorten(text)}\"";

    public static string Shorten(string text)
    {
        if (text.Length <= LongestQuote)
            return text;

        int kept = char.IsHighSurrogate(text[LongestQuote - 1]) ? LongestQuote - 1 : LongestQuote;
        return $"{text[..kept]}...";
    }

    /// <summary>A number that reads back exactly, in any culture.</summary>
    public static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>A number for people: three decimals at most, yet never 0 for what is not.</summary>
    public static string Rounded(double value) =>
        value.ToString(Math.Abs(value) is > 0 and < 0.01 ? "G2" : "0.###", CultureInfo.InvariantCulture);

    public static string Minutes(double hours)
    {
        string minutes = Rounded(60 * hours >= 1 ? Math.Round(60 * hours, 1) : 60 * hours);
        return minutes == "1" ? "1 minute" : $"{minutes} minutes";
    }

    /// <summary>Hours after midnight to the nearest minute, such as 08:30, or 25:30 for a time on the next day.</summary>
    public static string TimeOfDay(double hours)
    {
        double minutes = Math.Round(60 * hours);
        return string.Create(CultureInfo.InvariantCulture, $"{Math.Floor(minutes / 60):00}:{minutes % 60:00}");
    }

    /// <summary>A choice as users spell it, such as ontime.</summary>
    public static string Keyword(Enum choice) => choice.ToString().ToLowerInvariant();

    /// <summary>The names of a place's coordinates.</summary>
    public static string Axes(bool geographic) => geographic ? "lat and lon" : "x and y";

    /// <summary>"1 stop", or "2,000 stops".</summary>
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>"a, b, c", or "a, b and 3 more".</summary>
    public static string Listed(IEnumerable<string> items, int most = 20)
    {
        string[] all = [.. items];
        return string.Join(", ", all.Take(most)) + (all.Length > most ? $" and {all.Length - most} more" : "");
    }

    /// <summary>Such as <c>couriers "a", "b" and 3 more</c>.</summary>
    public static string Named(string noun, IReadOnlyList<string> ids) =>
        $"{noun}{(ids.Count == 1 ? "" : "s")} {Listed(ids.Select(Quote), MostIdsNamed)}";

    /// <summary>"a, b or c".</summary>
    public static string OneOf(IReadOnlyList<string> words) =>
        words.Count == 1 ? words[0] : $"{string.Join(", ", words.Take(words.Count - 1))} or {words[^1]}";

    /// <summary>A question to follow a message about an unknown id, or nothing.</summary>
    public static string SuggestId(string id, IEnumerable<string> known) =>
        Closest(id, known) is { } meant ? $" Did you mean {Quote(meant)}?" : "";

    /// <summary>The same for one of our own words, which need no quotation marks.</summary>
    public static string SuggestKeyword(string word, IEnumerable<string> known) =>
        Closest(word, known) is { } meant ? $" Did you mean {meant}?" : "";

    /// <summary>The known word that a mistyped one was probably meant to be, if any.</summary>
    public static string? Closest(string word, IEnumerable<string> known)
    {
        if (word.Length > LongestQuote)
            return null;

        string? closest = null;
        int least = 1 + Math.Min(3, word.Length / 3);
        foreach (string other in known)
        {
            int edits = other.Length > LongestQuote ? least : Edits(word.ToUpperInvariant(), other.ToUpperInvariant());
            if (Extends(word, other) || Extends(other, word))
                edits = Math.Min(edits, 1);
            if (edits < least)
            {
                closest = other;
                least = edits;
            }
        }

        return closest;
    }

    private static bool Extends(string word, string stem) => stem.Length >= 3 && word.StartsWith(stem, StringComparison.OrdinalIgnoreCase);

    /// <summary>How many letters must be added, dropped, changed or swapped with a neighbour.</summary>
    private static int Edits(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(1 + Math.Min(edits[i - 1, j], edits[i, j - 1]), edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}

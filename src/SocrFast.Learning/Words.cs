namespace SocrFast.Learning;

/// <summary>Small pieces of English for messages.</summary>
internal static class Words
{
    private const int MostListed = 20;

    /// <summary>Such as "1 route" or "2,400 routes".</summary>
    public static string Count(int count, string noun) => FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>Such as "a, b, c", cut short when there are many.</summary>
    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return string.Join(", ", all.Take(MostListed)) + (all.Length > MostListed ? $" and {all.Length - MostListed} more" : "");
    }
}

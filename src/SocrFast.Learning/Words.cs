namespace SocrFast.Learning;

/// <summary>Small pieces of English for messages.</summary>
internal static class Words
{
    /// <summary>Such as "a, b, c", cut short when there are many.</summary>
    public static string List(IEnumerable<string> items, int most = 20)
    {
        string[] all = [.. items];
        return string.Join(", ", all.Take(most)) + (all.Length > most ? $" and {all.Length - most} more" : "");
    }
}

using static SocrFast.Wording;

namespace SocrFast.Formats.Tables;

/// <summary>
/// The ids that a cell may refer to. A spreadsheet that has turned 007 into 7, or ann into Ann, is forgiven where only
/// one id can be meant.
/// </summary>
internal sealed class KnownIds
{
    private readonly HashSet<string> _ids;
    private readonly ILookup<string, string> _byLikeness;
    private bool _hasWarned;

    public KnownIds(IEnumerable<string> ids)
    {
        _ids = [.. ids];
        _byLikeness = _ids.ToLookup(Likeness);
    }

    /// <summary>What is left of an id when a spreadsheet has done its worst.</summary>
    public static string Likeness(string id) => id.All(char.IsAsciiDigit) ? id.TrimStart('0') : id.ToUpperInvariant();

    /// <summary>The id that some text in a table's current row means, if any.</summary>
    public string? Find(string text, Table table)
    {
        if (_ids.Contains(text) || _ids.Contains(text = text.Trim()))
            return text;
        if (text.Length == 0 || _byLikeness[Likeness(text)].ToArray() is not [var id] || id.Length < text.Length)
            return null;

        if (!_hasWarned)
        {
            table.Warn($"row {table.Row} has {Quote(text)}, which was taken as {Quote(id)}, "
                + "and so was any other id that has lost its leading zeros or its letter case. Keep such a column as text.");
        }

        _hasWarned = true;
        return id;
    }

    /// <summary>A question to follow a message about an unknown id, or nothing.</summary>
    public string Suggest(string text) => SuggestId(text, _ids);
}

using static SocrFast.Wording;

namespace SocrFast.Formats.Tables;

/// <summary>Sees that each row of a table has an id of its own, and that there are not too many.</summary>
internal sealed class UniqueIds(Table table, int column, int limit, string noun)
{
    private readonly Dictionary<string, int> _rows = [];

    public string Claim(string id)
    {
        if (_rows.Count == limit)
            throw table.Error($"the limit is {Count(limit, noun)}. Split the day into several tables.");
        return _rows.TryAdd(id, table.Row)
            ? id
            : throw table.Error(column, $"That is a duplicate of row {_rows[id]}. Give each {noun} one row, and an id of its own.");
    }
}

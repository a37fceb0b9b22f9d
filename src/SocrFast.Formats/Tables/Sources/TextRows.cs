using nietras.SeparatedValues;

namespace SocrFast.Formats.Tables;

/// <summary>The rows of CSV, TSV and their kin.</summary>
internal sealed class TextRows : IRowSource
{
    private readonly QuoteGuard _guard;
    private readonly SepReader _reader;

    /// <param name="text">The file.</param>
    /// <param name="name">What errors call it.</param>
    /// <param name="knownColumns">How many of a row's cells name a column that is looked for.</param>
    public TextRows(TableText text, string name, Func<string[], int> knownColumns)
    {
        Memory<char> first = text.Next().TrimStart('\uFEFF');
        string[] lines = [.. first.ToString().ReplaceLineEndings("\n").Split('\n', TableFormats.HeaderRows + 1).Take(TableFormats.HeaderRows)];

        // The separator is the one under which some row looks most like the header, or else the commonest in a row.
        char separator = ",;\t|".MaxBy(candidate => lines.Select(line => line.Split(candidate)).Max(cells => (knownColumns(cells), cells.Length)));
        Separator = separator;
        _guard = new QuoteGuard(text, first, separator, name);
        _reader = new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true }.From(_guard);
    }

    /// <summary>With no header of its own, Sep gives the first row the line of the second.</summary>
    public int Row => _reader.Current.RowIndex == 0 ? 1 : _reader.Current.LineNumberFrom;

    public int Width => _reader.Current.ColCount;

    public char? Separator { get; }

    public string? Sheet => null;

    public ReadOnlySpan<char> this[int column]
    {
        get
        {
            // Sep's own trimming and unescaping, used together, can also take the spaces inside the quotation marks.
            ReadOnlySpan<char> cell = _reader.Current[column].Span.Trim(' ');
            if (cell is ['"', .. var inner, '"'])
                cell = inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner;
            return _guard.HasStrays && cell.Contains(QuoteGuard.Stray) ? cell.ToString().Replace(QuoteGuard.Stray, '"') : cell;
        }
    }

    public bool NextRow() => _reader.MoveNext();

    public bool NextSheet() => false;

    public void Dispose()
    {
        _reader.Dispose();
        _guard.Dispose();
    }
}

namespace SocrFast.Formats.Tables;

/// <summary>The rows of a file as text, whatever its format. A cell is valid until the next row is read.</summary>
internal interface IRowSource : IDisposable
{
    /// <summary>The current row's number, from 1, as an editor or a spreadsheet shows it.</summary>
    int Row { get; }

    int Width { get; }

    /// <summary>The character between cells, in a file of text.</summary>
    char? Separator { get; }

    /// <summary>The current sheet's name, in a workbook that has several.</summary>
    string? Sheet { get; }

    ReadOnlySpan<char> this[int column] { get; }

    bool NextRow();

    bool NextSheet();
}

using System.Globalization;
using System.Text;
using ExcelDataReader;
using SocrFast.Formats.Files;

namespace SocrFast.Formats.Tables;

/// <summary>The rows of an Excel workbook, with numbers and dates spelt so that they have one reading.</summary>
internal sealed class SheetRows : IRowSource
{
    private readonly string _name;
    private readonly IExcelDataReader _reader;
    private string[] _cells = [];

    public SheetRows(InputStream input, string name)
    {
        _name = name;
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var bytes = new MemoryStream();
        bytes.Write(InputFile.ReadAll(input, name).Span);
        _reader = Guard(() =>
        {
            if (input.Start[0] == 'P')
                WorkbookArchive.Prepare(bytes, name);
            bytes.Position = 0;
            return ExcelReaderFactory.CreateReader(bytes);
        });
    }

    public int Row { get; private set; }

    public int Width => _cells.Length;

    public char? Separator => null;

    public string? Sheet => _reader.ResultsCount > 1 ? _reader.Name : null;

    public ReadOnlySpan<char> this[int column] => _cells[column];

    /// <summary>By its first bytes: a zip archive, or the container of older workbooks.</summary>
    public static bool IsWorkbook(ReadOnlySpan<byte> start) => start is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    public bool NextRow() => Guard(() =>
    {
        if (_reader.RowCount > TableFormats.MostSheetRows || _reader.FieldCount > TableFormats.MostColumns
            || (long)_reader.RowCount * _reader.FieldCount > TableFormats.MostSheetCells)
        {
            throw new InputException($"{_name}: a sheet spans {Wording.Count(_reader.RowCount, "row")} and {Wording.Count(_reader.FieldCount, "column")}, "
                + "which is past the limit. Delete stray cells, or save it as CSV.");
        }

        if (_reader.VisibleState is "hidden" or "veryhidden" || !_reader.Read())
            return false;

        // One stray cell far to the right makes every row that wide.
        int width = _reader.FieldCount;
        while (width > 0 && _reader.IsDBNull(width - 1))
            width--;
        (Row, _cells) = (Row + 1, [.. Enumerable.Range(0, width).Select(Spell)]);
        return true;
    });

    public bool NextSheet()
    {
        Row = 0;
        return Guard(_reader.NextResult);
    }

    public void Dispose() => _reader.Dispose();

    private string Spell(int column) => _reader.GetValue(column) switch
    {
        DateTime time => Spell(time.AddTicks(TimeSpan.TicksPerMillisecond / 2)),

        // A format such as 00000 is how a sheet shows an id's leading zeros.
        double number when double.IsInteger(number) && _reader.GetNumberFormatString(column) is ['0', '0', ..] zeros
            && !zeros.AsSpan().ContainsAnyExcept('0') =>
            number.ToString(zeros, CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>A time of day alone comes dated before 1900.</summary>
    private static string Spell(DateTime time) =>
        time.ToString(time.Year < 1900 ? "HH:mm:ss" : time.TimeOfDay.TotalSeconds < 1 ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);

    /// <summary>ExcelDataReader meets a damaged file with errors of every kind.</summary>
    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw new InputException($"{_name}: it cannot be read as an Excel workbook. It may be damaged, locked by a password, or of another kind. "
                + "Save it again as .xlsx or CSV; if it is a zip archive, unpack it.", error);
        }
    }
}

using SocrFast.Formats.Files;
using static SocrFast.Wording;

namespace SocrFast.Formats.Tables;

/// <summary>
/// The one reader of tables: it finds the header, then gives row after row, and words each error with its row and column.
/// </summary>
/// <remarks>Columns are positions from <see cref="Header"/>. One that the table lacks, at −1, reads as blank.</remarks>
internal sealed partial class Table : IDisposable
{
    private readonly InputStream _input;
    private readonly HeldRows _rows;
    private readonly Action<string> _warn;
    private readonly List<int> _hiddenRows = [];
    private readonly Dictionary<int, string> _readings = [];
    private RowMarks? _marks;
    private int _width;

    /// <summary>Reads up to the header. The stream is disposed with the table, or at once on an error.</summary>
    public Table(InputStream input, string name, TableKind kind, TableSettings settings, Action<string> warn)
    {
        _input = input;
        _warn = warn;
        Name = name;
        Names = settings.Names;
        try
        {
            RefuseUnknownRoles(kind, settings);
            _rows = new HeldRows(OpenRows(kind, settings), name, settings.Cancellation);
            Header = new HeaderSearch(_rows, name, kind, settings).Find();
        }
        catch
        {
            Dispose();
            throw;
        }

        _north = Header[Header.IsGeographic ? Role.Lat : Role.Y];
        _east = Header[Header.IsGeographic ? Role.Lon : Role.X];
        if (Sheet is not null)
            Warn($"only the sheet {Quote(Sheet)} was read, which is the first with the columns needed.");
        Header.Warnings.ForEach(Warn);
    }

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    /// <summary>What messages call the settings.</summary>
    public SettingNames Names { get; }

    public Header Header { get; }

    /// <summary>The sheet's name, in a workbook that has several.</summary>
    public string? Sheet => _rows.Sheet;

    /// <summary>The current row's number in the file.</summary>
    public int Row => _rows.Row;

    /// <summary>A cell without the spaces around it.</summary>
    public ReadOnlySpan<char> this[int column] => FormulaGuard.Remove(Raw(column).Trim());

    public static Table Open(string path, TableKind kind, TableSettings settings, Action<string> warn) =>
        new(settings.Open(path), path, kind, settings, warn);

    /// <summary>Moves on, past empty rows, and past the header where files were joined.</summary>
    public bool Next()
    {
        while (_rows.NextRow())
        {
            _width = _rows.Width;
            _marks = _rows.Marks;
            if (!IsData())
                continue;

            RefuseStrayCells();
            if (_marks is not null)
                Heed(_marks);
            return true;
        }

        WarnOfHiddenRows();
        return false;
    }

    public string Text(int column) => this[column].ToString();

    /// <summary>A cell with any spaces that were inside its quotation marks.</summary>
    public string Exact(int column) => FormulaGuard.Remove(Raw(column)).ToString();

    /// <summary>A cell that must not be blank.</summary>
    public string Id(int column) =>
        this[column].IsEmpty ? throw Error(column, "Fill it in, or delete the row.") : Text(column);

    /// <summary>
    /// An id that may be left out. Only what a database writes for no value is blank, since NA may be a name.
    /// </summary>
    public ReadOnlySpan<char> OptionalId(int column) =>
        this[column] is var id and not ("NULL" or "\\N" or "#N/A") ? id : [];

    /// <summary>Whether a cell is blank, or is what an export writes for no value.</summary>
    public bool IsMissing(int column) => Blanks.IsMissing(this[column]);

    /// <summary>Whether a cell says that there is no such rule.</summary>
    public bool IsNothing(int column) => Blanks.IsNothing(this[column]);

    /// <summary>What to write so that a role gets a column.</summary>
    public string Option(Role role, string column, string? unit = null) =>
        Names.Column(role.Key, unit is null ? Shorten(column) : $"{Shorten(column)}:{unit}");

    /// <summary>Records how a column's cells were understood, such as "minutes after midnight".</summary>
    public void NoteReading(int column, string reading) => _readings[column] = reading;

    /// <summary>One line on which columns were used, and as what.</summary>
    public string Summary()
    {
        string Describe((Role Role, TableColumn Column) use)
        {
            string name = use.Column.Name == use.Role.Key
                ? use.Role.Key
                : $"{Quote(use.Column.Name)} as {use.Role.Key}";
            string reading = _readings.GetValueOrDefault(use.Column.Index, "");
            bool goesWithoutSaying = use.Column.Name.EndsWith(reading, StringComparison.OrdinalIgnoreCase);
            return goesWithoutSaying ? name : $"{name} ({reading})";
        }

        IEnumerable<string> used = Header.Used.Select(Describe);
        string[] unused =
        [
            .. Header.Others.Where(column => column.Name.Length > 0).Select(column => Quote(column.Name)),
        ];
        return $"{Name}: used {string.Join(", ", used)}." + (unused.Length > 0 ? $" Not used: {Listed(unused)}." : "");
    }

    /// <summary>
    /// Warns of columns that look like misspellings of a role, so that a limit is never ignored in silence.
    /// </summary>
    /// <returns>The names of those columns.</returns>
    public List<string> WarnOfNearMisses(params Role[] roles)
    {
        List<string> misses = [];
        string[] others = [.. Header.Others.Select(column => column.Name)];
        foreach (Role role in roles.Where(role => !Header.Has(role) && !Header.IsSettled(role)))
        {
            string stem = role.Key.Split('_')[0];
            string? miss = Array.Find(others, other => other.StartsWith(stem, StringComparison.OrdinalIgnoreCase));
            if ((miss ?? Closest(role.Key, others)) is not { } name)
                continue;

            Warn($"the column {Quote(name)} is not used for planning. If it is {role.Key}, rename it, or use {Option(role, name)}.");
            misses.Add(name);
        }

        return misses;
    }

    public void Warn(string message) => _warn($"{Name}: {message}");

    public InputException Error(string problem) => new($"{Name}, row {Row}: {problem}");

    /// <summary>A row that has no id goes by its number.</summary>
    public string IdOrRow(int column) => OptionalId(column).IsEmpty ? $"row {Row}" : Text(column);

    /// <summary>Yes or no, in any of the usual words, or null for a blank.</summary>
    public bool? Truth(int column) =>
        IsNothing(column) ? null : CellWords.Truth(Text(column)) ?? throw Error(column, "Give yes or no, or 1 or 0.");

    /// <summary>Names the cell and its value, then the cure.</summary>
    public InputException Error(int column, string cure) =>
        Error($"{HeadingOf(column)} is {(this[column].IsEmpty ? "empty" : Quote(Text(column)))}. {cure}");

    public void Dispose()
    {
        _rows?.Dispose();
        _input.Dispose();
    }

    private void RefuseUnknownRoles(TableKind kind, TableSettings settings)
    {
        if (settings.Columns.Keys.FirstOrDefault(key => Role.Named(key) is null) is not { } unknown)
            return;

        string[] keys = [.. kind.Roles.Select(role => role.Key)];
        string guess = SuggestKeyword(unknown, keys);
        throw new InputException($"{Names.Of(nameof(settings.Columns))} names the unknown role {Quote(unknown)}.{guess} "
            + $"The roles in {kind.What} are {string.Join(", ", keys)}.");
    }

    private IRowSource OpenRows(TableKind kind, TableSettings settings) => SheetRows.IsWorkbook(_input.Start)
        ? new SheetRows(_input, Name, _warn)
        : new TextRows(new TableText(_input, Name, settings, _warn), Name, row => HeaderSearch.OfNames(row, kind, settings).Known);

    private ReadOnlySpan<char> Raw(int column)
    {
        // A cell merged across columns holds for each that has a name of its own.
        if (_marks is not null && _marks.MergedInto.TryGetValue(column, out int first) && HasName(column))
            column = first;
        return column < 0 || column >= _width ? [] : _rows[column];
    }

    private bool HasName(int column) => column < Header.Names.Length && Header.Names[column].Length > 0;

    private string HeadingOf(int column) => HasName(column) ? Shorten(Header.Names[column]) : $"column {column + 1}";

    private bool IsData()
    {
        int first = 0;
        while (first < _width && this[first].IsEmpty)
            first++;
        return first < _width && !(_width == 1 && this[0] is "```" or "\u001a") && !IsHeaderAgain(first);
    }

    private bool IsHeaderAgain(int first)
    {
        string[] names = Header.Names;
        if (names.Length < 2 || first >= names.Length || !this[first].TrimStart('\uFEFF').SequenceEqual(names[first]))
            return false;

        int column = first + 1;
        while (column < names.Length && this[column].SequenceEqual(names[column]))
            column++;
        return column == names.Length;
    }

    private void RefuseStrayCells()
    {
        for (int column = Header.Names.Length; column < _width; column++)
        {
            if (!this[column].IsEmpty)
            {
                throw Error($"{Quote(Text(column))} is in column {column + 1}, but the header has "
                    + $"{Count(Header.Names.Length, "column")}. Name that column, or put quotation marks around a cell that "
                    + "holds the separator.");
            }
        }
    }

    /// <summary>A fault in a column that is only carried along does no harm.</summary>
    private void Heed(RowMarks marks)
    {
        if (marks.IsHidden)
            _hiddenRows.Add(Row);
        foreach ((int column, string fault) in marks.Faults.Where(fault => Header.IsUsed(fault.Key)))
            throw Error($"{HeadingOf(column)}, in cell {CellAddress.Of(Row, column)}, {fault}");
    }

    private void WarnOfHiddenRows()
    {
        if (_hiddenRows.Count > 0)
        {
            Warn($"it has {Count(_hiddenRows.Count, "hidden row")}, used like any other: "
                + $"{Listed(_hiddenRows.Select(row => $"row {row}"), 5)}. To leave a row out, delete it.");
        }

        _hiddenRows.Clear();
    }
}

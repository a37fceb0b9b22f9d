using static SocrFast.Wording;

namespace SocrFast.Formats.Tables;

/// <summary>
/// Finds the first row, of any sheet, that has every column needed; or says what the likeliest row lacks.
/// </summary>
internal sealed class HeaderSearch(HeldRows rows, string name, TableKind kind, TableSettings settings)
{
    private const int RowsBeneath = 20;

    /// <summary>Whether a row is all words, how many of them have a role, and how many there are.</summary>
    private (bool IsWords, int Known, int Words) _bestLikeness;
    private InputException? _complaint;

    /// <summary>A header made of names alone, with no cells beneath to go by.</summary>
    public static Header OfNames(string[] names, TableKind kind, TableSettings settings) =>
        new(kind with { Cues = [] }, [.. names.Select((name, index) => new TableColumn(index, name, []))], settings);

    /// <summary>Leaves the rows standing on the header.</summary>
    public Header Find()
    {
        do
        {
            if (kind.UsedSheet is not null && rows.Sheet == kind.UsedSheet)
                continue;

            rows.Hold(TableFormats.HeaderRows + RowsBeneath);
            for (int tried = 0; tried < TableFormats.HeaderRows && rows.NextRow(); tried++)
            {
                Header header = Current();
                if (header.IsComplete)
                    return Accept(header);
                Consider(header);
            }
        }
        while (rows.NextSheet());

        throw _complaint ?? new InputException(
            $"{name}: it is empty. Give {kind.What}, or check the export that should have written it.");
    }

    private static string Found(Header header) =>
        $"The columns are {Listed(header.Names.Where(name => name.Length > 0).Select(Quote))}.";

    private static bool HoldsDegrees(TableColumn column) =>
        column.Name.Length > 0 && column.Mostly(PlaceText.IsDegrees);

    private Header Current()
    {
        var columns = new TableColumn[rows.Width];
        for (int index = 0; index < columns.Length; index++)
        {
            string heading = FormulaGuard.Remove(rows[index].Trim()).ToString();
            columns[index] = new TableColumn(index, heading, rows.Cells(index, rows.Position));
        }

        return new Header(kind, columns, settings);
    }

    private Header Accept(Header header)
    {
        if (kind.Cues.Count > 0)
        {
            rows.Hold(TableFormats.HeaderRows + Limits.Stops + 1);
            header = Current();
        }

        return header is { Fault: null, IsComplete: true } ? header : throw Complaint(header);
    }

    private void Consider(Header header)
    {
        int words = header.Names.Count(cell => cell.Any(char.IsLetter));
        bool isWords = words > 1 && !header.Names.Any(cell => PlaceText.IsDegrees(cell) || PlaceText.IsPlace(cell));
        var likeness = (isWords, header.Known, words);
        if (_complaint is not null && likeness.CompareTo(_bestLikeness) <= 0)
            return;

        _bestLikeness = likeness;
        _complaint = header.Names.Any(cell => cell.Length > 0) ? Complaint(header) : _complaint;
    }

    private InputException Complaint(Header header) => new($"{name}, row {rows.Row}: {Lack(header)}");

    private string Lack(Header header)
    {
        if (header.Fault is not null)
            return $"{header.Fault} {Found(header)}";
        if (header.Missing.Length == 0)
            return $"this is not {kind.What}. Give it a header of several columns. {Found(header)}";

        string[] needs = [.. kind.Required.Select(role => role.Key)];
        if (kind.HasPlaces && !kind.MayLackPlaces)
            needs = [.. needs, "lat and lon (or x and y)"];
        return $"there is no {OneOf([.. header.Missing.Select(role => role.Key)])} column, "
            + $"and {kind.What} needs {string.Join(", ", needs)}. {Found(header)} {Cure(header)}";
    }

    private string Cure(Header header)
    {
        const string Advice = "Add a header row with those names, or say which is which, as in";
        Role missing = header.Missing[0];
        string? guess = Closest(missing.Key, header.Others.Select(column => column.Name));
        if (missing != Role.Lat || !header.Missing.Contains(Role.Lon))
            return $"{Advice} {settings.Names.Column(missing.Key, guess ?? "NAME")}.";

        TableColumn[] degrees = [.. header.Others.Take(TableFormats.MostJudgedColumns).Where(HoldsDegrees).Take(2)];
        if (degrees is [var first, var second] && !PlaceText.IsDegrees(first.Name))
            return $"{Advice} {settings.Names.PlaceColumns(first.Name, second.Name)}.";
        if (degrees.Length == 2)
            return "This row looks like data. Add a header row above it, with those names.";

        return "socr does not look up addresses. Run them through a geocoder, such as Nominatim or a spreadsheet's "
            + "geocoding add-on, and add its lat and lon as columns. If the table has them already, say which they are, "
            + $"as in {settings.Names.PlaceColumns(guess ?? "NAME", "NAME")}.";
    }
}

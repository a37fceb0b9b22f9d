using static SocrFast.Wording;

namespace SocrFast.Formats.Tables;

/// <summary>A row, taken as the header of a kind of table.</summary>
internal sealed class Header
{
    private readonly TableKind _kind;
    private readonly Dictionary<Role, int> _columns = [];
    private readonly string[] _plain;

    public Header(TableKind kind, string[] names, TableSettings settings)
    {
        (_kind, Names, _plain) = (kind, names, [.. names.Select(Role.Plain)]);
        HashSet<Role> settled = [.. kind.Roles.Where(role => FindNamed(role, settings))];
        foreach (Role role in kind.Roles.Except(settled))
            Find(role, role);
        if (kind.Fallback is var (wanted, other) && !Has(wanted) && !settled.Contains(wanted))
            Find(wanted, other);

        bool degrees = Has(Role.Lat) && Has(Role.Lon), km = Has(Role.X) && Has(Role.Y);
        IsGeographic = km ? degrees && !kind.PrefersPlanar && !settled.Contains(Role.X) : !Has(Role.X) || degrees;
        Role[] place = !kind.HasPlaces ? [] : IsGeographic ? [Role.Lat, Role.Lon] : [Role.X, Role.Y];
        Missing = [.. kind.Required.Concat(place).Where(role => !Has(role))];
        foreach (Role unused in new[] { Role.Lat, Role.Lon, Role.X, Role.Y }.Except(place))
            _columns.Remove(unused);
    }

    public string[] Names { get; }

    public bool IsGeographic { get; }

    public Role[] Missing { get; }

    /// <summary>Why it cannot be used though nothing is missing, if so.</summary>
    public string? Fault { get; private set; }

    public List<string> Warnings { get; } = [];

    /// <summary>A table with no required column takes the first row of several cells, and so passes over a title.</summary>
    public bool IsComplete => Missing.Length == 0 && (_kind.Required.Length > 0 || Names.Count(name => name.Length > 0) > 1);

    /// <summary>How like a header the row is.</summary>
    public (int Known, int Cells) Likeness => (_columns.Count, Names.Count(name => name.Length > 0));

    /// <summary>The columns that have no role.</summary>
    public IEnumerable<int> Others => Enumerable.Range(0, Names.Length).Where(column => !_columns.ContainsValue(column));

    /// <summary>The position of a role's column, or −1.</summary>
    public int this[Role role] => _columns.GetValueOrDefault(role, -1);

    public bool Has(Role role) => _columns.ContainsKey(role);

    /// <summary>The name of the first column with no role that holds one of some words, spelt as <see cref="Role.Plain"/> gives them.</summary>
    public string? Other(params string[] words) =>
        Others.Where(column => words.Any(word => _plain[column].Contains(word, StringComparison.Ordinal))).Select(column => Names[column]).FirstOrDefault();

    /// <summary>What to tell someone whose table has no better header than this.</summary>
    public string Complaint()
    {
        string found = $"The columns are {Listed(Names.Where(name => name.Length > 0).Select(Quote))}.";
        if (Fault is not null || Missing.Length == 0)
            return $"{Fault ?? $"this is not {_kind.What}. Give it a header of several columns."} {found}";

        bool lacksPlace = Missing.Contains(Role.Lat) && Missing.Contains(Role.Lon);
        string guess = Closest(Missing[0].Key, Others.Select(column => Names[column])) ?? "NAME";
        string needs = string.Join(", ", _kind.Required.Select(role => role.Key)) + (_kind.HasPlaces ? ", and lat and lon (or x and y)" : "");
        return $"there is no {OneOf([.. Missing.Select(role => role.Key)])} column, and {_kind.What} needs {needs}. {found} "
            + $"Add a header row with those names, or say which is which, as in {Missing[0].Option(guess)}."
            + (lacksPlace ? " Latitude and longitude need a column each, and socr does not look up addresses." : "");
    }

    /// <returns>Whether the user has settled the role.</returns>
    private bool FindNamed(Role role, TableSettings settings)
    {
        if (settings.Columns.FirstOrDefault(entry => role.Rank(Role.Plain(entry.Key)) == 0).Value is not { } name)
            return false;

        int column = Array.IndexOf(Names, name.Trim()) is >= 0 and int exact ? exact : Array.IndexOf(_plain, Role.Plain(name));
        if (name.Length > 0 && column >= 0)
            _columns[role] = column;
        else if (name.Length > 0 && !_kind.IsOurs)
            Fault ??= $"--column {role.Key}={Shorten(name)} names no column of this table. Correct it.";
        return Has(role) || !_kind.IsOurs;
    }

    private void Find(Role role, Role names)
    {
        int[] matches = [.. Others.Where(column => names.Rank(_plain[column]) >= 0).OrderBy(column => names.Rank(_plain[column]))];
        if (matches.Length == 0)
            return;

        _columns[role] = matches[0];
        if (matches.Length == 1)
            return;

        (string first, string second) = (Quote(Names[matches[0]]), Quote(Names[matches[1]]));
        if (_plain[matches[0]] == _plain[matches[1]])
            Fault ??= $"columns {matches[0] + 1} and {matches[1] + 1} are both called {first}. Rename or delete one.";
        else if (names.Rank(_plain[matches[0]]) > 0 && _plain[matches[1]] is not ("name" or "date" or "deliverydate"))
            Warnings.Add($"{first} was taken as the {role.Key} column, and not {second}. To choose, use --column {role.Key}=NAME.");
    }
}

using CommandLine;

namespace SocrFast.Cli.Options;

/// <summary>The options of every command that reads a table.</summary>
internal class TableSpellingOptions : OptionGroup
{
    [Option("column", MetaValue = "ROLE=NAME",
        HelpText = "Names a table's column, such as id=parcel_no, or with its unit, such as service_minutes=stay:s. "
            + "With no name, the role has no column. May be repeated.")]
    public IEnumerable<string> Columns { get; set; } = [];

    [Option("encoding", MetaValue = "NAME",
        HelpText = "A table's encoding, such as gbk, when it is neither Unicode nor Windows-1252.")]
    public string? Encoding { get; set; }

    public Dictionary<string, string> NamedColumns()
    {
        Dictionary<string, string> names = new(StringComparer.OrdinalIgnoreCase);
        foreach (string column in Columns)
        {
            if (column.Split('=', 2, StringSplitOptions.TrimEntries) is not [var role, var name])
                throw new InputException($"--column is {Wording.Quote(column)}. Give ROLE=NAME, such as time=signed_at.");
            if (!names.TryAdd(role, name))
                throw new InputException($"--column names {Wording.Quote(role)} twice. Keep one.");
        }

        return names;
    }
}

using SocrFast.Formats.Files;

namespace SocrFast.Formats.Vrplib;

/// <summary>Where each keyword of a .vrp file stands. Keywords come in any order, so all are found before any section is read.</summary>
internal sealed class VrpOutline
{
    private static readonly string[] Known =
    [
        "NAME", "TYPE", "DIMENSION", "CAPACITY", "VEHICLES", "DISTANCE", "SERVICE_TIME", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE",
        "DISPLAY_DATA_TYPE", "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION", "DEMAND_SECTION", "DEPOT_SECTION",
    ];

    private static readonly string[] Remarks = ["COMMENT", "BEST_KNOWN", "OPTIMAL_VALUE"];
    private static readonly string[] Types = ["CVRP", "ACVRP", "DCVRP", "VRP", "OVRP"];

    private readonly Dictionary<string, WordScanner> _places = [];
    private readonly string _name;

    public VrpOutline(ReadOnlyMemory<byte> bytes, string name)
    {
        _name = name;
        var scanner = new WordScanner(TextDecoder.Transcode(bytes, name), name);
        for (bool inSection = false; scanner.NextLine();)
        {
            if (!scanner.AtKeyword)
            {
                if (inSection)
                    continue;
                throw scanner.Error($"{Wording.Quote(scanner.Text)} is outside any section. "
                    + "A CVRPLIB file has lines such as \"DIMENSION : 32\", then sections such as NODE_COORD_SECTION.");
            }

            string keyword = scanner.Keyword();
            if (keyword == "EOF")
            {
                HasEnd = scanner.NextLine()
                    ? throw scanner.Error($"{Wording.Quote(scanner.Text)} comes after EOF. Keep one instance in a file, with EOF last.")
                    : true;
                break;
            }

            inSection = keyword.EndsWith("_SECTION", StringComparison.Ordinal);
            Add(keyword, scanner);
        }
    }

    public bool HasEnd { get; }

    /// <summary>A scanner that stands just after a keyword.</summary>
    public WordScanner? Find(string keyword) => _places.TryGetValue(keyword, out WordScanner scanner) ? scanner : null;

    public WordScanner Require(string keyword) =>
        Find(keyword) ?? throw new InputException($"{_name}: there is no {keyword}. Add it, or check that the file is whole.");

    /// <summary>The number that a keyword states, if the file has that keyword.</summary>
    public double? Number(string keyword, double least = 0, double most = Limits.Magnitude, bool whole = false)
    {
        if (Find(keyword) is not { } scanner)
            return null;

        double value = scanner.Number(keyword, least, most, whole);
        scanner.RequireLineEnd("one number");
        return value;
    }

    /// <summary>Which of some words a keyword states, if the file has that keyword.</summary>
    public string? Choice(string keyword, string[] choices)
    {
        if (Find(keyword) is not { } scanner)
            return null;

        string stated = scanner.Text.ToUpperInvariant();
        return choices.Contains(stated)
            ? stated
            : throw scanner.Error($"{keyword} is {Wording.Quote(scanner.Text)}{Unmodelled(stated)}. Use {Wording.OneOf(choices)}.");
    }

    /// <summary>The problem's TYPE, which is CVRP unless stated.</summary>
    public string Type() => Choice("TYPE", Types) ?? "CVRP";

    private static string Unmodelled(string word) =>
        word.EndsWith("TW", StringComparison.Ordinal) || word.StartsWith("TIME_WINDOW", StringComparison.Ordinal)
            ? ", which has time windows (TIME_WINDOW_SECTION), a rule that socr does not model"
            : ", which socr does not model";

    private void Add(string keyword, WordScanner scanner)
    {
        if (Remarks.Contains(keyword))
            return;
        if (!Known.Contains(keyword))
        {
            Type();
            string cure = !keyword.EndsWith("_SECTION", StringComparison.Ordinal) && Wording.Closest(keyword, Known) is { } meant
                ? $"Did you mean {meant}? Otherwise remove"
                : "Remove";
            throw scanner.Error($"the file has {Wording.Shorten(keyword)}{Unmodelled(keyword)}. {cure} it, if a plan may ignore it.");
        }

        if (!_places.TryAdd(keyword, scanner))
            throw scanner.Error($"{keyword} is given twice. Keep one.");
    }
}

using SocrFast.Formats.Files;
using SocrFast.Learning;

namespace SocrFast.Formats.Tables;

/// <summary>Reads a log of past deliveries.</summary>
public static class HistoryTable
{
    private const int SampleSize = 10_000;

    private static readonly TableKind Kind =
        new("a delivery log", [Role.Courier, Role.Time], [Role.Date, Role.Route, Role.District, Role.LegKm]) { HasPlaces = true };

    /// <summary>
    /// Reads CSV, TSV or <c>.xlsx</c>, packed with gzip or not. Rows that lack a value or lie far from the rest are left out, which the model's
    /// warnings tell.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, or a cell is wrong or ambiguous.</exception>
    public static DeliveryLog Read(string path, TableSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read(InputFile.Open(path), path, settings ?? new TableSettings());
    }

    internal static DeliveryLog Read(InputStream input, string name, TableSettings settings)
    {
        var log = new DeliveryLog { Name = name };
        using var table = new Table(input, name, Kind, settings, log.Warnings.Add);
        table.WarnOfNearMisses(Role.District, Role.LegKm);
        Header header = table.Header;
        (int courier, int route, int district, int leg) = (header[Role.Courier], header[Role.Route], header[Role.District], header[Role.LegKm]);
        var times = new TimeColumn(table, settings.TimeFormat);
        Skipped noCourier = new("no courier"), noTime = new("no time"), noPlace = new("no place"),
            nowhere = new("a place of 0,0"), far = new("a place far from the rest");
        var rowOf = new Column<int>();
        while (table.Next())
        {
            if (log.Count == Limits.HistoryRows)
                throw table.Error($"the limit is {Wording.Count(Limits.HistoryRows, "row")}. Keep the latest deliveries.");

            if (table.OptionalId(courier).IsEmpty)
                noCourier.Add(table.Row);
            else if (times.IsMissing)
                noTime.Add(table.Row);
            else if (table.Place() is not { } place)
                noPlace.Add(table.Row);
            else if (Whereabouts.IsNowhere(place))
                nowhere.Add(table.Row);
            else
                log.Add(table[courier], times.Read(log.Count), place, table.OptionalId(route), table.OptionalId(district), LegKm());
            if (rowOf.Count < log.Count)
                rowOf.Add(table.Row);
        }

        times.Settle(log);
        WarnOfLookalikes(table, "couriers", log.Couriers.Names);
        WarnOfLookalikes(table, "districts", log.Districts.Names);
        CheckPlaces(table, log, rowOf, far);
        foreach (Skipped skipped in new[] { noCourier, noTime, noPlace, nowhere, far }.Where(skipped => skipped.Count > 0))
        {
            log.LeftOut.Add(new LeftOut(skipped.Count, "row", $"with {skipped.Reason}"));
            table.Warn($"left out {Wording.Count(skipped.Count, "row")} with {skipped.Reason}: {skipped.Examples}. Correct or delete them.");
        }

        return log;

        double? LegKm() => table.IsMissing(leg) ? null : table.NonNegative(leg);
    }

    /// <summary>Two spellings of one id would split its history.</summary>
    private static void WarnOfLookalikes(Table table, string noun, IEnumerable<string> ids)
    {
        string[] alike = [.. ids.GroupBy(KnownIds.Likeness).Where(same => same.Count() > 1).Select(same => string.Join(" and ", same.Select(Wording.Quote)))];
        if (alike.Length > 0)
            table.Warn($"these were taken as different {noun}: {Wording.Listed(alike, 5)}. If they are the same, spell them in one way.");
    }

    private static void CheckPlaces(Table table, DeliveryLog log, Column<int> rowOf, Skipped far)
    {
        if (log.Count == 0)
            return;

        int size = Math.Min(log.Count, SampleSize);
        var area = new Whereabouts([.. Enumerable.Range(0, size).Select(index => log.PlaceAt((int)((long)index * log.Count / size)))], trusted: 0.95);
        if (area.LooksLikeDegrees)
            table.Warn($"x and y were read as km, which puts nearly every stop within 1 km of the centre. {Whereabouts.IfDegrees}");
        log.RemoveAll(delivery =>
        {
            string? fault = area.Fault(log.PlaceAt(delivery));
            if (fault is not null)
                far.Add(rowOf[delivery], fault);
            return fault is not null;
        });
    }

    /// <summary>The rows left out for one reason.</summary>
    private sealed class Skipped(string reason)
    {
        private const int MostExamples = 5;

        private readonly List<string> _examples = [];

        public string Reason => reason;

        public int Count { get; private set; }

        public string Examples => string.Join("; ", _examples) + (Count > MostExamples ? "; and more" : "");

        public void Add(int row, string? detail = null)
        {
            if (Count++ < MostExamples)
                _examples.Add($"row {row} {detail}".TrimEnd());
        }
    }
}

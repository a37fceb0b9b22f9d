using SocrFast.Formats.Files;
using SocrFast.Learning;

namespace SocrFast.Formats.Tables;

/// <summary>Reads a log of past deliveries.</summary>
public static class HistoryTable
{
    private const int SampleSize = 10_000;

    private static readonly TableKind Kind =
        new("a delivery log", [Role.Courier, Role.Time], [Role.Date, Role.Route, Role.District, Role.LegKm])
        {
            HasPlaces = true,
        };

    /// <summary>
    /// Reads CSV, TSV or <c>.xlsx</c>, packed with gzip or not. Rows that lack a value or lie far from the rest are
    /// left out, which the model's warnings tell.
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
        int courier = table.Header[Role.Courier];
        int route = table.Header[Role.Route];
        int district = table.Header[Role.District];
        int leg = table.Header[Role.LegKm];
        var times = new TimeColumn(table, settings);
        var noCourier = new Skipped("no courier");
        var noTime = new Skipped("no time");
        var noPlace = new Skipped("no place");
        var nowhere = new Skipped("a place of 0,0");
        var far = new Skipped("a place far from the rest");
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
                Add(place);
        }

        times.Settle(log);
        WarnOfLookalikes(table, "couriers", log.Couriers.Names);
        WarnOfLookalikes(table, "districts", log.Districts.Names);
        CheckPlaces(table, log, rowOf, far);
        foreach (Skipped skipped in new[] { noCourier, noTime, noPlace, nowhere, far })
            skipped.Report(table, log);
        return log;

        void Add(Place place)
        {
            DateTime time = times.Read(log.Count);
            double? legKm = table.IsMissing(leg) ? null : table.NonNegative(leg);
            log.Add(table[courier], time, place, table.OptionalId(route), table.OptionalId(district), legKm);
            rowOf.Add(table.Row);
        }
    }

    /// <summary>Two spellings of one id would split its history.</summary>
    private static void WarnOfLookalikes(Table table, string noun, IEnumerable<string> ids)
    {
        string[] alike =
        [
            .. ids.GroupBy(KnownIds.Likeness)
                .Where(same => same.Count() > 1)
                .Select(same => string.Join(" and ", same.Select(Wording.Quote))),
        ];
        if (alike.Length > 0)
        {
            table.Warn($"these were taken as different {noun}: {Wording.Listed(alike, 5)}. "
                + "If they are the same, spell them in one way.");
        }
    }

    private static void CheckPlaces(Table table, DeliveryLog log, Column<int> rowOf, Skipped far)
    {
        if (log.Count == 0)
            return;

        int size = Math.Min(log.Count, SampleSize);
        IEnumerable<int> sample = Enumerable.Range(0, size).Select(index => (int)((long)index * log.Count / size));
        var area = new Whereabouts([.. sample.Select(log.PlaceAt)], trusted: 0.95);
        if (area.LooksLikeDegrees)
            table.Warn(Whereabouts.ReadAsKm(table.Names));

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
        private int _count;

        public void Add(int row, string? detail = null)
        {
            if (_count++ < MostExamples)
                _examples.Add($"row {row} {detail}".TrimEnd());
        }

        public void Report(Table table, DeliveryLog log)
        {
            if (_count == 0)
                return;

            var entry = new LeftOut(_count, "row", $"with {reason}");
            string examples = string.Join("; ", _examples) + (_count > MostExamples ? "; and more" : "");
            log.LeftOut.Add(entry);
            table.Warn($"left out {entry}: {examples}. Correct or delete them.");
        }
    }
}

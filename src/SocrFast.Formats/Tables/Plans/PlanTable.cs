using System.Text;
using SocrFast.Formats.Files;
using static SocrFast.Wording;

namespace SocrFast.Formats.Tables;

/// <summary>
/// A plan as a table, with a row for each stop. Its courier, order and id columns are all that is read back.
/// </summary>
internal static class PlanTable
{
    private static readonly TableKind Kind = new("a plan", [Role.Courier, Role.Id], [Role.Order]) { IsOurs = true };

    public static void Write(Stream stream, PlanDocument document)
    {
        object?[][] rows = PlanRows.Of(document);
        bool isAscii = rows.All(row => row.All(cell => cell is not string text || Ascii.IsValid(text)));
        using var table = new TableWriter(stream, byteOrderMark: !isAscii);
        foreach (object?[] row in rows)
            table.Row(row);
    }

    /// <summary>
    /// A row with no courier is a stop left out. Unknown and repeated ids are kept, for the checker to list.
    /// </summary>
    public static Plan Read(string path, Instance instance, TableSettings settings, Action<string> warn)
    {
        using Table table = Table.Open(path, Kind, settings, warn);
        int courier = table.Header[Role.Courier];
        int id = table.Header[Role.Id];
        int order = table.Header[Role.Order];
        int reason = Array.IndexOf(table.Header.Names, "reason");
        var couriers = new KnownIds(instance.Couriers.Select(known => known.Id));
        var stops = new KnownIds(instance.Stops.Select(known => known.Id));
        OrderedDictionary<string, List<(string Stop, double Order)>> routes = [];
        List<UnassignedStop> unassigned = [];
        for (int rows = 0; table.Next(); rows++)
        {
            if (rows == 2 * Limits.Stops)
                throw table.Error($"the limit is {Count(Limits.Stops, "stop")}. Check that this is the plan.");

            string stop = stops.Find(table.Exact(id), table) ?? table.Id(id);
            string name = couriers.Find(table.Exact(courier), table) ?? table.Text(courier);
            if (name.Length == 0)
            {
                unassigned.Add(new UnassignedStop(stop, table.Text(reason)));
                continue;
            }

            // A row with no number follows the courier's row before it.
            routes.TryAdd(name, []);
            routes[name].Add((stop, table.Number(order) ?? routes[name].LastOrDefault().Order));
        }

        string[] unclear = [.. routes.Where(route => order >= 0 && !IsClear(route.Value)).Select(route => route.Key)];
        if (unclear.Length > 0)
        {
            table.Warn($"the order column does not rise from row to row for {Listed(unclear)}. "
                + "Stops were taken by that column, and by row where it is equal or blank.");
        }

        return new Plan
        {
            Instance = instance.Name,
            Routes = [.. routes.Select(route => new Route(route.Key, InOrder(route.Value)))],
            Unassigned = unassigned,
        };
    }

    /// <summary>A fraction was typed to move a stop. Whole numbers that fall may be rows that were moved, which changes nothing.</summary>
    private static bool IsClear(List<(string Stop, double Order)> rows)
    {
        double[] orders = [.. rows.Select(row => row.Order)];
        double[] whole = Array.FindAll(orders, double.IsInteger);
        return orders.Distinct().Count() == orders.Length && whole.SequenceEqual(whole.Order());
    }

    private static string[] InOrder(List<(string Stop, double Order)> rows) =>
        [.. rows.OrderBy(row => row.Order).Select(row => row.Stop)];
}

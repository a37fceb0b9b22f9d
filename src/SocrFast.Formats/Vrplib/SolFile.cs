using System.Globalization;
using System.Text;
using SocrFast.Formats.Files;

namespace SocrFast.Formats.Vrplib;

/// <summary>Reads and writes a CVRPLIB solution. Route k belongs to the kth courier, and customer n is the nth stop.</summary>
internal static class SolFile
{
    private static string TooManyRoutes => $"there are more routes than the limit of {Limits.Couriers}. Split the plan.";

    public static Plan Read(ReadOnlyMemory<byte> bytes, string name, Instance instance, Action<string> warn)
    {
        var scanner = new WordScanner(TextDecoder.Transcode(bytes, name), name);
        List<(int Number, int[] Nodes)> routes = [];
        double? cost = null;
        while (scanner.NextLine())
        {
            if (!scanner.AtKeyword)
                throw scanner.Error($"{Wording.Quote(scanner.Text)} is not a route. Write each on one line, such as \"Route #1: 4 2 7\".");
            if (scanner.Take("ROUTE"u8))
                routes.Add(routes.Count < Limits.Couriers ? ReadRoute(ref scanner) : throw scanner.Error(TooManyRoutes));
            else if (scanner.Keyword() == "COST" && double.TryParse(scanner.Word(), NumberStyles.Float, CultureInfo.InvariantCulture, out double stated))
                cost = stated;
        }

        if (routes.Count == 0 && cost is null)
            throw new InputException($"{name}: it has no routes. Write a line for each, such as \"Route #1: 4 2 7\".");
        if (cost is { } statedCost && routes.All(route => route.Nodes.All(node => node <= instance.StopCount)))
            CompareCost(statedCost, routes.Sum(route => Length(instance, route.Nodes)));

        // A courier or stop that the instance lacks keeps its number for a name, so that checking the plan lists it as a fault.
        int first = routes.Any(route => route.Number == 0) ? 0 : 1;
        return new Plan
        {
            Instance = instance.Name,
            Objective = Objective.Sor,
            Distance = cost ?? 0,
            Routes =
            [
                .. routes.Where(route => route.Nodes.Length > 0).Select(route => new Route(
                    instance.Couriers.ElementAtOrDefault(route.Number - first)?.Id ?? $"#{route.Number}",
                    [.. route.Nodes.Select(node => instance.Stops.ElementAtOrDefault(node - 1)?.Id ?? $"#{node}")])),
            ],
        };

        void CompareCost(double stated, double km)
        {
            // Published costs have two decimals.
            string cure = instance.Definition.RoundLegs ? " If its legs were not rounded, add --rounding none." : "";
            if (Math.Abs(stated - km) > 0.011 + 1e-6 * km)
                warn(FormattableString.Invariant($"{name} states a cost of {stated}, but its routes come to {km:0.##}.{cure}"));
        }
    }

    public static void Write(Stream stream, PlanDocument document)
    {
        (Instance instance, Plan plan) = document;
        Route[] routes = [.. plan.Routes.Where(route => route.Stops.Count > 0)];

        // Other programs expect routes numbered 1, 2, 3. Where it matters who drives, an idle courier has an empty line.
        bool anyoneWillDo = !instance.HasFamiliarity && instance.Stops.All(stop => stop.AllowedCouriers is null)
            && instance.Couriers.DistinctBy(courier => (courier.Capacity, courier.DeadlineHours, courier.OffsetHours)).Count() <= 1;
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        int written = 0;
        int NumberOf(Route route, int index) => 1 + (anyoneWillDo ? index : instance.CourierOf(route.Courier) ?? instance.CourierCount);
        foreach ((int number, Route route) in routes.Select((route, index) => (Number: NumberOf(route, index), route)).OrderBy(entry => entry.Number))
        {
            while (++written < number)
                writer.WriteLine($"Route #{written}:");
            written = number;
            writer.WriteLine($"Route #{number}: {string.Join(' ', route.Stops.Select(NodeOf))}");
        }

        writer.WriteLine($"Cost {Wording.Number(plan.Distance)}");
        if (plan.Unassigned.Count > 0)
            document.Warn($"a .sol cannot list the {Wording.Count(plan.Unassigned.Count, "stop")} left out. Write .json as well to keep the reasons.");

        int NodeOf(string stop) => instance.NodeOf(stop) ?? throw new InputException(
            $"A .sol cannot hold the stop {Wording.Quote(stop)}, which is not in the instance. Remove it from the plan.");
    }

    private static (int Number, int[] Nodes) ReadRoute(ref WordScanner scanner)
    {
        scanner.Take("#"u8);
        if (!int.TryParse(scanner.Keyword(), NumberStyles.None, CultureInfo.InvariantCulture, out int number))
            throw scanner.Error("the route has no number. Write it as \"Route #1: 4 2 7\".");

        List<int> nodes = [];
        while (!scanner.AtLineEnd)
        {
            nodes.Add(scanner.Whole("a customer", 0, int.MaxValue));
            if (nodes.Count > Limits.Stops + 2)
                throw scanner.Error($"the route has more customers than the limit of {Limits.Stops}. Split it.");
        }

        // Some programs write the depot at both ends.
        int[] customers = nodes.ToArray().AsSpan().Trim(0).ToArray();
        return customers.Contains(0)
            ? throw scanner.Error("the route returns to the depot, 0, on its way. Write each trip as a route of its own.")
            : (number, customers);
    }

    private static double Length(Instance instance, int[] nodes) => nodes.Prepend(0).Zip(nodes.Append(0), instance.Leg).Sum();
}

using SocrFast.Search;

namespace SocrFast.Tests.Search;

/// <summary>The search's own view of a random instance, holding a random plan that may break limits and leave stops out.</summary>
internal sealed class Workbench : IDisposable
{
    public Workbench(int seed, int stops = 24, int couriers = 4, bool hasRules = false)
    {
        Instance instance = hasRules ? RandomInstances.Mixed(seed, stops, couriers) : RandomInstances.Create(seed, stops, couriers);
        var goal = new Goal((Objective)(seed % (hasRules ? 6 : 4))) { Norm = (Norm)(seed % 3) };
        Random = new Random(seed);
        Rules = new Rules(instance, goal with { BufferHours = hasRules && seed % 5 == 0 ? 0.05 : 0 });
        Region = new Region(Rules, [.. Enumerable.Range(1, stops)], [.. Enumerable.Range(0, couriers)], double.PositiveInfinity);
        Model = new CostModel(Region);
        Penalties = new Penalties(Region, Model) { Current = PenaltyWeights.Usual };
        Routes = new RouteSet(Region, Model, Pool);

        List<int>[] plan = [.. Region.Couriers.Select(_ => new List<int>())];
        foreach (int stop in Enumerable.Range(1, stops).OrderBy(_ => Random.Next()).Skip(2))
        {
            int courier = Random.Next(couriers);
            if (!Region.Fleet.IsBarred(stop, courier) && plan[courier].Count < Region.MaxStops)
                plan[courier].Add(stop);
        }

        Routes.Balance?.Aim(longestHours: 1, Model.Scale.Value);
        Routes.Load([.. plan.Select(route => route.ToArray())]);
    }

    public Pool Pool { get; } = new();

    public Random Random { get; }

    public Rules Rules { get; }

    public Region Region { get; }

    public CostModel Model { get; }

    public Penalties Penalties { get; }

    public RouteSet Routes { get; }

    public int[][] Plan => [.. Enumerable.Range(0, Region.CourierCount).Select(route => Routes.Stops(route).ToArray())];

    public static void AssertClose(double expected, double actual) => Assert.Equal(expected, actual, 1e-8 * (1 + Math.Abs(expected)));

    /// <summary>A random exchange of a family, or null if the one drawn is not valid.</summary>
    public Exchange? Draw<TMove>() where TMove : IMove
    {
        int stop = 1 + Random.Next(Region.StopCount), other = 1 + Random.Next(Region.StopCount);
        if (Routes.RouteOf(stop) == RouteSet.Nowhere || Routes.RouteOf(other) == RouteSet.Nowhere)
            return null;

        Exchange exchange = TMove.Draft(Routes, Spot.Of(Routes, stop), Spot.Of(Routes, other), Random.Next(TMove.Variants));
        return exchange.IsValid(Routes) ? exchange : null;
    }

    public void InsertFirstUnassigned(int route, int leg)
    {
        int stop = Routes.Unassigned[0];
        int[] nodes = Routes.Draft(new Run(route, leg + 1, 0), [stop]).ToArray();
        Sums sums = Routes.SumsOf(route, nodes[0], nodes.AsSpan()[1..^1], reversed: false, nodes[^1]);
        Routes.Insert(0, route, leg, Routes.WithOrderRules(route, nodes, Model.Assess(route, sums, Routes.CalmWith(route, stop))));
    }

    /// <summary>Holds terms, and the search's record of where stops are, against the plain evaluation of the present plan.</summary>
    public void AssertPlainlyEqual(in Terms terms)
    {
        Terms plain = default;
        foreach ((int route, int[] stops) in Plan.Index())
        {
            Assert.All(stops, stop => Assert.Equal(route, Routes.RouteOf(stop)));
            plain.Replace(default, PlainTerms(route, stops));
        }

        AssertClose(plain.Cost, terms.Cost);
        AssertClose(plain.Calm, terms.Calm);
        AssertClose(plain.Curve, terms.Curve);
        AssertClose(plain.Late, terms.Late);
        AssertClose(plain.Overload, terms.Overload);
        Assert.Equal(plain.Idle, terms.Idle);
        Assert.Equal(Enumerable.Range(1, Region.StopCount), Plan.SelectMany(route => route).Concat(Routes.Unassigned.ToArray()).Order());
    }

    public void Dispose()
    {
        Pool.Dispose();
        Region.Dispose();
    }

    /// <summary>A route's terms from the evaluator's totals. They must agree with its verdict, and with its times.</summary>
    private Terms PlainTerms(int route, int[] stops)
    {
        var evaluator = new Evaluator(Rules);
        int courier = Region.Couriers[route];
        int[] nodes = Routes.Nodes(route).ToArray();
        RouteFigures figures = evaluator.Measure(courier, stops);
        var sums = new Sums
        {
            Count = stops.Length,
            Km = double.IsFinite(figures.Km) ? figures.Km : nodes.Zip(nodes[1..], (from, to) => Region.Legs[from, to]).Sum(),
            Demand = figures.Totals.Load,
            Service = stops.Sum(stop => Rules.Instance.StopAt(stop).ServiceHours),
        };
        Terms terms = Routes.WithOrderRules(route, nodes, Model.Assess(route, sums, Rules.NeedsCalm ? figures.Calm : 0));
        Assert.True(evaluator.IsSound(courier, stops) == terms.IsSound, $"{Rules.Instance.Definition.Name}: late by {terms.Late}");
        if (!terms.IsSound)
            return terms;

        AssertClose(figures.Cost, terms.Cost);
        if (Rules.Goal.Objective == Objective.OnTime)
            AssertClose(Rules.Goal.LateCost * figures.ExpectedLate, terms.Curve);
        if (Rules.Goal.Objective == Objective.Balanced)
            AssertClose(figures.Hours, terms.Hours);
        return terms;
    }
}

using SocrFast.Search;

namespace SocrFast.Tests.Search;

/// <summary>The search's own view of a random instance, holding a random plan that may break limits and leave stops out.</summary>
internal sealed class Workbench : IDisposable
{
    public Workbench(int seed, int stops = 24, int couriers = 4)
    {
        Instance instance = RandomInstances.Create(seed, stops, couriers);
        Random = new Random(seed);
        Rules = new Rules(instance, new Goal((Objective)(seed % 4)) { Norm = (Norm)(seed % 3) });
        Region = new Region(Rules, [.. Enumerable.Range(1, stops)], [.. Enumerable.Range(0, couriers)], double.PositiveInfinity);
        Model = new CostModel(Region);
        Penalties = new Penalties(Region, Model) { Pressure = Pressure.Usual };
        Routes = new RouteSet(Region, Model, Pool);

        List<int>[] plan = [.. Region.Couriers.Select(_ => new List<int>())];
        foreach (int stop in Enumerable.Range(1, stops).OrderBy(_ => Random.Next()).Skip(2))
        {
            int courier = Random.Next(couriers);
            if (!Region.IsBarred(stop, courier) && plan[courier].Count < Region.MaxStops)
                plan[courier].Add(stop);
        }

        Routes.Load([.. plan.Select(route => route.ToArray())]);
    }

    public Pool Pool { get; } = new();

    public Random Random { get; }

    public Rules Rules { get; }

    public Region Region { get; }

    public CostModel Model { get; }

    public Penalties Penalties { get; }

    public RouteSet Routes { get; }

    public int[][] Plan => [.. Region.Couriers.Select(route => Routes.Stops(route).ToArray())];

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

    /// <summary>Holds charges, and the search's record of where stops are, against the plain evaluation of the present plan.</summary>
    public void AssertPlainlyEqual(in Charges charges)
    {
        var evaluator = new Evaluator(Rules);
        Charges plain = default;
        foreach ((int courier, int[] stops) in Plan.Index())
        {
            RouteFigures route = evaluator.Measure(courier, stops);
            double km = double.IsFinite(route.Km) ? route.Km : stops.Prepend(0).Zip(stops.Append(Region.Legs.End), (from, to) => Region.Legs[from, to]).Sum();
            Charges one = Model.Charge(courier, stops.Length, km, Rules.NeedsCalm ? route.Calm : 0, route.Load);
            Assert.Equal(evaluator.IsSound(courier, stops), one is { Late: 0, Overload: 0 });
            Assert.All(stops, stop => Assert.Equal(courier, Routes.RouteOf(stop)));
            plain.Replace(default, one);
        }

        AssertClose(plain.Km, charges.Km);
        AssertClose(plain.Calm, charges.Calm);
        AssertClose(plain.Curve, charges.Curve);
        AssertClose(plain.Late, charges.Late);
        AssertClose(plain.Overload, charges.Overload);
        Assert.Equal(plain.Idle, charges.Idle);
        Assert.Equal(Enumerable.Range(1, Region.StopCount), Plan.SelectMany(route => route).Concat(Routes.Loose.ToArray()).Order());
    }

    public void Dispose()
    {
        Pool.Dispose();
        Region.Dispose();
    }
}

using static SocrFast.Tests.Engine.Days;

namespace SocrFast.Tests.Engine;

/// <summary>When not every stop fits, the rest are planned, and each one left out is told why.</summary>
public class UnassignedTests
{
    private static readonly InstanceDefinition Day = Grid(4, 1) with { Depot = new Depot(Place.Planar(0, 0)) };

    [Fact]
    public void No_allowed_courier() =>
        Assert.Equal("no allowed courier", OnlyReason(Day.WithStop(0, stop => stop with { AllowedCouriers = [] })));

    [Fact]
    public void Too_heavy_for_anyone() => Assert.Equal(
        "too heavy: its demand is 12.5, and the largest capacity is 10",
        OnlyReason(Day.WithStop(0, stop => stop with { Demand = 12.5 }).WithCouriers((courier, _) => courier with { Capacity = 10 })));

    [Fact]
    public void Too_heavy_for_what_is_left() => Assert.Equal(
        "too heavy for the capacity that is left",
        OnlyReason(Day.WithCouriers((courier, _) => courier with { Capacity = 3 })));

    [Fact]
    public void The_deadline_missed_by_so_many_minutes() => Assert.Equal(
        "the deadline would be missed by 5.4 minutes at best, by courier \"c0\"",
        OnlyReason(Day.WithCouriers((courier, _) => courier with { DeadlineHours = 0.35 })));

    [Fact]
    public void Past_the_time_model() =>
        Assert.Contains("the time model covers 3 stops", OnlyReason(Day with { TimeModel = new TimeModel(0, 0, [0, 1, 2, 3]) }));

    [Fact]
    public void No_road() => Assert.Equal(
        "no road joins it to any route",
        OnlyReason(Day with { Distances = DistanceMatrix.Create(5, (_, to) => to == 2 ? double.PositiveInfinity : 1) }));

    [Fact]
    public void No_road_is_the_reason_even_when_the_only_route_is_also_full()
    {
        InstanceDefinition day = Grid(3, 2).WithCouriers((courier, _) => courier with { Capacity = 2 }) with { Depot = new Depot() };
        DistanceMatrix island = DistanceMatrix.Create(4, (from, to) => from == 3 || to == 3 ? double.PositiveInfinity : 1);
        Assert.Equal("no road joins it to any route", LastStopsReason(day with { Distances = island }));

        DistanceMatrix behind = DistanceMatrix.Create(4, (from, to) => (from, to) is (0, 3) ? double.PositiveInfinity : 1);
        Assert.Equal(
            "too heavy for the capacity that is left on the routes that a road joins it to",
            LastStopsReason(day with { Distances = behind }));
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void No_road_is_the_reason_for_stops_that_are_cut_off_together(bool hasWayIn, bool hasWayOut)
    {
        InstanceDefinition day = Grid(3, 2).WithCouriers((courier, _) => courier with { Capacity = 1 }) with { Depot = new Depot() };
        bool HasRoad(int from, int to) => from > 1 == to > 1 || (to > 1 ? hasWayIn : hasWayOut);
        DistanceMatrix legs = DistanceMatrix.Create(4, (from, to) => HasRoad(from, to) ? 1 : double.PositiveInfinity);
        Plan plan = (day with { Distances = legs }).Solve();
        Assert.Equal(["no road joins it to any route", "no road joins it to any route"], plan.Unassigned.Select(left => left.Reason));
    }

    [Theory]
    [InlineData(8, 9.5, "its window would be missed by 30 minutes at best, by courier \"c0\", even with no other stop")]
    [InlineData(19, 20, "its window meets no courier's shift: the nearest misses it by 60 minutes")]
    [InlineData(16, 17, "the end of the shift would be missed by 30 minutes at best, by courier \"c0\", even with no other stop")]
    [InlineData(8, 10.25, "its window would be missed by 15 minutes at best, by courier \"c0\"")]
    public void A_window_that_cannot_be_kept(double opens, double closes, string reason)
    {
        InstanceDefinition day = Line(2)
            .WithStops((stop, i) => stop with { Windows = [i == 0 ? new(8, 9) : new(opens, closes)] })
            .WithCouriers((courier, _) => courier with { Shift = new(8, 18) });
        Assert.Equal(reason, LastStopsReason(day));
    }

    [Theory]
    [InlineData(11, 1, "too great a load: it has 11 of \"kg\", and the largest capacity is 10")]
    [InlineData(6, 1, "too great a load of \"kg\" for the capacity that is left")]
    [InlineData(6, 3, "stops of higher priority took the room: too great a load of \"kg\" for the capacity that is left")]
    public void A_named_load_that_is_too_great(double kg, double firstPriority, string reason)
    {
        InstanceDefinition day = Line(2)
            .WithStops((stop, i) => i == 0 ? stop with { Loads = Kg(6), Priority = firstPriority } : stop with { Loads = Kg(kg) })
            .WithCouriers((courier, _) => courier with { Capacities = Kg(10) });
        Assert.Equal(reason, LastStopsReason(day));
    }

    [Theory]
    [InlineData(40)]
    [InlineData(Regional)]
    public void As_many_stops_as_fit_are_planned(int size)
    {
        Plan plan = Grid(size, size / 10).WithCouriers((courier, _) => courier with { Capacity = 7 }).Solve();
        Assert.Equal((PlanStatus.Partial, size * 3 / 10), (plan.Status, plan.Unassigned.Count));
    }

    [Fact]
    public void A_window_out_of_reach_is_named_however_many_stops_are_left_out()
    {
        InstanceDefinition day = Grid(4_000, 200)
            .WithCouriers((courier, _) => courier with { Capacity = 10, Shift = new(8, 18) })
            .WithStop(3_999, stop => stop with { Windows = [new(19, 20)] });
        Route[] routes = [.. day.Couriers.Zip(day.Stops.Select(stop => stop.Id).Chunk(10), (courier, ids) => new Route(courier.Id, ids))];
        IReadOnlyList<UnassignedStop> left = PlanChecker.Check(new Instance(day), new Plan { Routes = routes }).Plan.Unassigned;
        Assert.Equal("too heavy for the capacity that is left", left[0].Reason);
        Assert.Equal("no route was found with time and room for it", left[^2].Reason);
        Assert.Equal("its window meets no courier's shift: the nearest misses it by 60 minutes", left[^1].Reason);
    }

    [Fact]
    public void A_stop_is_said_to_fit_only_if_it_does_and_to_fail_alone_only_if_it_does()
    {
        (int Fitting, int Hopeless) seen = default;
        for (int seed = 0; seed < 1_000; seed++)
        {
            Instance instance = RandomInstances.Mixed(seed, 10, 2);
            var evaluator = new Evaluator(new Rules(instance, new Goal(Objective.Sor) { BufferHours = seed % 3 * 0.05 }));
            Route[] given = [new("c1", ["s1", "s2", "s3", "s4"]), new("c2", ["s5", "s6", "s7"])];
            int[][] routes = StartRoutes.From(given, evaluator.Rules, []);
            foreach (UnassignedStop left in UnassignedReasons.Explain(evaluator.Rules, routes))
            {
                int node = instance.NodeOf(left.Stop)!.Value;
                bool FitsOn(int courier, int[] route) =>
                    Enumerable.Range(0, route.Length + 1).Any(at => evaluator.IsSound(courier, [.. route[..at], node, .. route[at..]]));

                bool isSaidToFit = left.Reason.Contains("would fit", StringComparison.Ordinal);
                bool isSaidToFail = left.Reason.Contains("no other stop", StringComparison.Ordinal);
                Assert.True(isSaidToFit == (FitsOn(0, routes[0]) || FitsOn(1, routes[1])), $"seed {seed}: {left}");
                Assert.False(isSaidToFail && (FitsOn(0, []) || FitsOn(1, [])), $"seed {seed}: {left}");
                seen.Fitting += isSaidToFit ? 1 : 0;
                seen.Hopeless += isSaidToFail ? 1 : 0;
            }
        }

        Assert.True(seen is { Fitting: > 20, Hopeless: > 20 }, $"{seen}");
    }

    /// <summary>Why the last stop is left out, when the first courier serves all the others in order.</summary>
    private static string LastStopsReason(InstanceDefinition day)
    {
        var route = new Route("c0", [.. day.Stops.SkipLast(1).Select(stop => stop.Id)]);
        return Assert.Single(PlanChecker.Check(new Instance(day), new Plan { Routes = [route] }).Plan.Unassigned).Reason;
    }

    private static string OnlyReason(InstanceDefinition day)
    {
        Plan plan = day.Solve();
        Assert.Equal(PlanStatus.Partial, plan.Status);
        return Assert.Single(plan.Unassigned).Reason;
    }
}

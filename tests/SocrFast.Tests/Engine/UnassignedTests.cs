using static SocrFast.Tests.Engine.Days;

namespace SocrFast.Tests.Engine;

/// <summary>When not every stop fits, the rest are planned, and each one left out is told why.</summary>
public class UnassignedTests
{
    private static readonly InstanceDefinition Day = Grid(4, 1) with { Depot = new Depot(Place.Planar(0, 0)) };

    [Fact]
    public void No_allowed_courier() =>
        Assert.Equal("no allowed courier", OnlyReason(Day.WithStops((stop, i) => i == 0 ? stop with { AllowedCouriers = [] } : stop)));

    [Fact]
    public void Too_heavy_for_anyone() => Assert.Equal(
        "too heavy: its demand is 12.5, and the largest capacity is 10",
        OnlyReason(Day.WithStops((stop, i) => i == 0 ? stop with { Demand = 12.5 } : stop).WithCouriers((courier, _) => courier with { Capacity = 10 })));

    [Fact]
    public void Too_heavy_for_what_is_left() =>
        Assert.Equal("too heavy for the capacity that is left", OnlyReason(Day.WithCouriers((courier, _) => courier with { Capacity = 3 })));

    [Fact]
    public void The_deadline_missed_by_so_many_minutes() => Assert.Equal(
        "the deadline would be missed by 5.4 minutes at best, by courier \"c0\"",
        OnlyReason(Day.WithCouriers((courier, _) => courier with { DeadlineHours = 0.35 })));

    [Fact]
    public void Past_the_time_model() =>
        Assert.Contains("the time model covers 3 stops", OnlyReason(Day with { TimeModel = new TimeModel(0, 0, [0, 1, 2, 3]) }));

    [Fact]
    public void No_road() =>
        Assert.Equal("no road joins it to any route", OnlyReason(Day with { Distances = DistanceMatrix.Create(5, (_, to) => to == 2 ? double.PositiveInfinity : 1) }));

    [Theory]
    [InlineData(40)]
    [InlineData(Regional)]
    public void As_many_stops_as_fit_are_planned(int size)
    {
        Plan plan = Grid(size, size / 10).WithCouriers((courier, _) => courier with { Capacity = 7 }).Solve();
        Assert.Equal((PlanStatus.Partial, size * 3 / 10), (plan.Status, plan.Unassigned.Count));
    }

    private static string OnlyReason(InstanceDefinition day)
    {
        Plan plan = day.Solve();
        Assert.Equal(PlanStatus.Partial, plan.Status);
        return Assert.Single(plan.Unassigned).Reason;
    }
}

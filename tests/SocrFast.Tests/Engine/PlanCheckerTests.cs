using static SocrFast.Tests.Engine.Days;

namespace SocrFast.Tests.Engine;

public class PlanCheckerTests
{
    private static readonly InstanceDefinition Day = Grid(4, 2);
    private static readonly Route Round = new("c0", ["s0", "s1", "s3", "s2"]);

    [Fact]
    public void Figures_come_from_the_routes_and_passing_the_budget_is_only_a_warning()
    {
        var plan = new Plan { Routes = [Round with { Distance = 99 }], Distance = 1, Status = PlanStatus.Optimal, DistanceBudget = 2.5 };
        CheckResult check = PlanChecker.Check(new Instance(Day), plan);
        Assert.Empty(check.Faults);
        Assert.Equal((3.0, 3.0, PlanStatus.OverBudget), (check.Plan.Distance, check.Plan.Calm, check.Plan.Status));
        Assert.Equal("The plan has 3 km, over its budget of 2.5 km.", Assert.Single(check.Plan.Warnings));
    }

    [Fact]
    public void Each_broken_limit_is_a_fault()
    {
        Assert.Equal(
            ["courier \"c0\" is 1.8 minutes late for the deadline of 0.4 h."],
            Faults(Day.WithCouriers((courier, _) => courier with { DeadlineHours = 0.4 }), Round));
        Assert.Equal(
            ["courier \"c0\" carries 4, over the capacity of 3.5."],
            Faults(Day.WithCouriers((courier, _) => courier with { Capacity = 3.5 }), Round));
        Assert.Equal(
            ["courier \"c0\" may not serve stop \"s1\"."],
            Faults(Day.WithStop(1, stop => stop with { AllowedCouriers = ["c1"] }), Round));
        Assert.Equal(
            ["courier \"c0\" has 4 stops, and the time model covers 2."],
            Faults(Day with { TimeModel = new TimeModel(0, 0, [0, 1, 2]) }, Round));
        Assert.Equal(
            ["courier \"c0\" goes from stop \"s1\" to stop \"s3\", where there is no road."],
            Faults(Day with { Distances = DistanceMatrix.Create(4, (_, to) => to == 3 ? double.PositiveInfinity : 1) }, Round));
    }

    [Fact]
    public void Unknown_repeated_and_missing_parts_are_faults() => Assert.Equal(
        [
            "stop \"s9\" is not in the instance.", "courier \"c0\" has more than one route.", "courier \"c7\" is not in the instance.",
            "stop \"s0\" is visited 2 times.", "stop \"s3\" is on no route.",
        ],
        Faults(Day, new Route("c0", ["s0", "s9", "s0"]), new Route("c0", ["s1"]), new Route("c7", ["s2"])));

    [Fact]
    public void A_mistyped_id_gets_a_guess_unless_that_stop_is_planned_already() => Assert.Equal(
        [
            "stop \"s 1\" is not in the instance. Did you mean \"s1\"?", "stop \"s 2\" is not in the instance.",
            "courier \"c 0\" is not in the instance. Did you mean \"c0\"?", "stop \"s1\" is on no route.",
        ],
        Faults(Day, new Route("c 0", ["s0", "s 1", "s2", "s 2", "s3"])));

    [Fact]
    public void Only_the_first_of_many_unknown_ids_get_a_guess()
    {
        InstanceDefinition day = Days.Grid(2_000, 1);
        var route = new Route("c0", [.. day.Stops.Select(stop => $"#{stop.Id}")]);
        Assert.InRange(Faults(day, route).Count(fault => fault.Contains("Did you mean", StringComparison.Ordinal)), 1, 20);
    }

    [Fact]
    public void A_limit_may_be_passed_by_a_millionth_and_no_more()
    {
        static string[] PassedBy(double excess) =>
            Faults(Day.WithCouriers((courier, _) => courier with { DeadlineHours = 0.43 - excess, Capacity = 4 - excess }), Round);
        Assert.Empty(PassedBy(9e-7));
        Assert.Equal(2, PassedBy(2e-6).Length);
    }

    private static string[] Faults(InstanceDefinition day, params Route[] routes) =>
        [.. PlanChecker.Check(new Instance(day), new Plan { Routes = routes }).Faults];
}

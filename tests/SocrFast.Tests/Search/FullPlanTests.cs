using SocrFast.Search;

namespace SocrFast.Tests.Search;

/// <summary>Where a full plan exists, the search finds one: below and above the size at which it turns to regions.</summary>
public class FullPlanTests
{
    private const int Small = 42;
    private const int Large = Tuning.MostStopsAtOnce + 60;

    public static TheoryData<int, bool> Days => new() { { Small, false }, { Small, true }, { Large, false }, { Large, true } };

    [Theory]
    [MemberData(nameof(Days))]
    public void Tight_loads_all_fit(int stops, bool hasWindows) => RequireFullPlans(stops, hasWindows, days => days.TightLoads());

    [Theory]
    [MemberData(nameof(Days))]
    public void A_heavy_stop_meets_the_one_courier_who_can_carry_it(int stops, bool hasWindows) =>
        RequireFullPlans(stops, hasWindows, days => days.OneHeavyStop());

    [Theory]
    [MemberData(nameof(Days))]
    public void A_far_stop_meets_the_one_courier_who_can_reach_it(int stops, bool hasWindows) =>
        RequireFullPlans(stops, hasWindows, days => days.OneFarStop());

    [Theory]
    [MemberData(nameof(Days))]
    public void One_courier_takes_every_stop(int stops, bool hasWindows) =>
        RequireFullPlans(stops, hasWindows, days => days.OneLongRoute());

    [Theory]
    [MemberData(nameof(Days))]
    [InlineData(Tuning.MostStopsAtOnce - 20, true)]
    public void Stops_are_reached_through_others(int stops, bool hasWindows) =>
        RequireFullPlans(stops, hasWindows, days => days.FewRoads());

    [Fact]
    public void A_route_may_be_longer_than_any_region()
    {
        var instance = new Instance(Engine.Days.Grid(Partition.MostStops + 500, couriers: 1) with
        {
            TimeModel = new TimeModel(0, 0, new double[Partition.MostStops + 501]),
        });
        Assert.Empty(Solver.Solve(instance, new SolveOptions { Objective = Objective.Sor, Iterations = 1_000 }).Unassigned);
    }

    private static void RequireFullPlans(int stops, bool hasWindows, Func<PlantedDays, Planted> plant)
    {
        for (int seed = 1; seed <= (stops == Small ? 4 : 1); seed++)
        {
            var days = new PlantedDays(seed, stops);
            Planted day = hasWindows ? days.WithWindows(plant(days)) : plant(days);
            var instance = new Instance(day.Definition);
            Assert.True(new Evaluator(new Rules(instance, new Goal(Objective.Sor))).AreSound(day.Routes), $"seed {seed} plants no plan");

            // Any full plan meets this target, and so ends the search.
            Plan plan = Solver.Solve(instance, new SolveOptions { Objective = Objective.Sor, Seed = seed, Target = 1e9 });
            Assert.True(plan.IsFull, $"seed {seed} leaves out {plan.Unassigned.Count}");
        }
    }
}

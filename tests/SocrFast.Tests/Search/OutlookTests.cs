using SocrFast.Search;

namespace SocrFast.Tests.Search;

public sealed class OutlookTests
{
    [Fact]
    public void Stops_to_come_are_expected_to_bring_back_a_share_of_what_their_removal_saved()
    {
        using var bench = ForLeastKm();
        RouteSet routes = bench.Routes;
        int resting = routes.UnassignedCount;
        double before = routes.Total.Cost;
        routes.Remove(0, first: 2, count: 3);
        double saved = before - routes.Total.Cost;

        var outlook = new Outlook(routes, bench.Penalties);
        outlook.Begin(routes.Unassigned[..resting], routes.Unassigned[resting..]);
        double soFar = bench.Penalties.Cost(routes.Total, resting);
        Assert.True(saved > 0);
        Workbench.AssertClose(Tuning.Recreate.ReturningShare * saved, outlook.Cost - soFar);

        foreach (int stop in routes.Unassigned[resting..])
            Workbench.AssertClose(Tuning.Recreate.ReturningShare * saved / 3, outlook.Take(stop));
        Workbench.AssertClose(soFar, outlook.Cost);
    }

    [Fact]
    public void What_an_emptied_route_saved_is_not_expected_back()
    {
        using var bench = ForLeastKm();
        RouteSet routes = bench.Routes;
        routes.Remove(0, first: 1, routes[0].Count);

        var outlook = new Outlook(routes, bench.Penalties);
        outlook.Begin([], routes.Unassigned);
        Assert.Equal(bench.Penalties.Cost(routes.Total, 0), outlook.Cost);
    }

    [Theory]
    [InlineData(1e-6, true)]
    [InlineData(-1e-6, false)]
    public void A_round_is_given_up_only_if_its_last_stop_takes_it_past_the_ceiling(double toSpare, bool isFinished)
    {
        using var bench = ForLeastKm();
        RouteSet routes = bench.Routes;
        int resting = routes.UnassignedCount;
        bool Recreates(double ceiling)
        {
            routes.Rollback();
            routes.Remove(0, first: 2, count: 1);
            return new Recreate(routes, bench.Penalties, new Rng(1), bench.Pool).Run(resting, bench.Penalties.Weights, ceiling);
        }

        Assert.True(Recreates(double.PositiveInfinity));
        double cost = bench.Penalties.Cost(routes.Total, routes.UnassignedUrgency);
        Assert.Equal(isFinished, Recreates(cost * (1 + toSpare)));
    }

    private static Workbench ForLeastKm()
    {
        var bench = new Workbench(seed: 4 + (int)Objective.Sor, stops: 40);
        Assert.Equal(Objective.Sor, bench.Rules.Goal.Objective);
        return bench;
    }
}

using SocrFast.Search;

namespace SocrFast.Tests.Search;

/// <summary>Assignment problems against trying every assignment.</summary>
public class MatchingTests
{
    [Fact]
    public void An_assignment_has_least_cost_with_ties_and_forbidden_pairs()
    {
        var random = new Random(1);
        var assignment = new Assignment(6);
        for (int trial = 0; trial < 400; trial++)
        {
            int columns = random.Next(1, 7), rows = random.Next(columns + 1), spread = trial % 2 == 0 ? 3 : 1_000;
            double Draw(int cell) =>
                cell / columns != cell % columns && random.Next(3) == 0 ? double.PositiveInfinity : random.Next(-1, spread);
            double[] cost = [.. Enumerable.Range(0, rows * columns).Select(Draw)];
            int[] chosen = assignment.Solve(cost, rows, columns).ToArray();
            Assert.Distinct(chosen);
            double Cost(int row, int column) => cost[row * columns + column];
            Assert.Equal(Least(rows, columns, Cost), chosen.Select((column, row) => Cost(row, column)).Sum());
        }
    }

    [Fact]
    public void Routes_go_to_the_couriers_with_least_calm_within_the_limits()
    {
        int gains = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var rules = new Rules(RandomInstances.Create(seed, 9, 5), new Goal(Objective.Sor));
            var evaluator = new Evaluator(rules);
            int[][] routes = [.. Enumerable.Range(0, 5)
                .Select(courier => Enumerable.Range(1, 9).Where(node => node % 6 == courier).ToArray())
                .Select((route, courier) => evaluator.IsSound(courier, route) ? route : [])];

            int[][] matched = CourierMatching.Best(rules, routes, new Effort());
            double Calm(int courier, int[] route) =>
                evaluator.IsSound(courier, route) ? evaluator.Calm(courier, route) : double.PositiveInfinity;
            double calm = matched.Select((route, courier) => Calm(courier, route)).Sum();
            Assert.Equal(Least(5, 5, (route, courier) => Calm(courier, routes[route])), calm, 1e-8);
            Assert.Equal(routes.OrderBy(route => route.FirstOrDefault()), matched.OrderBy(route => route.FirstOrDefault()));
            gains += calm < evaluator.Score(routes).TieBreak - 1e-6 ? 1 : 0;
        }

        Assert.True(gains > 20, $"Only {gains} matchings gained.");
    }

    private static double Least(int rows, int columns, Func<int, int, double> cost, int taken = 0) => rows == 0
        ? 0
        : Enumerable.Range(0, columns)
            .Where(column => (taken >> column & 1) == 0)
            .Min(column => cost(rows - 1, column) + Least(rows - 1, columns, cost, taken | 1 << column));
}

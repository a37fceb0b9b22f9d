using SocrFast.Exact;

namespace SocrFast.Tests.Exact;

public class LinearProgramTests
{
    [Fact]
    public void A_linear_program_gives_values_and_duals_and_takes_more_rows_and_columns()
    {
        using var program = new LinearProgram();
        int x = program.AddColumn(2), y = program.AddColumn(3);
        int demand = program.AddRow(4, double.PositiveInfinity, new(x, 1), new(y, 1));
        Assert.Equal(LpStatus.Optimal, program.Solve());
        Assert.Equal((8, 4, 2), (program.Objective, program.Values[x], program.Duals[demand]));

        program.AddRow(double.NegativeInfinity, 1, new Term(x, 1));
        Assert.Equal(LpStatus.Optimal, program.Solve());
        Assert.Equal(11, program.Objective);

        program.AddColumn(1, 0, 2, new Term(demand, 1));
        Assert.Equal(LpStatus.Optimal, program.Solve());
        Assert.Equal(7, program.Objective);

        program.AddRow(2, 3, new Term(x, 1));
        Assert.Equal(LpStatus.Infeasible, program.Solve());
    }

    [Fact]
    public void Knapsacks_are_solved_on_several_threads_at_once() => Parallel.For(0, 8, seed =>
    {
        var random = new Random(seed);
        (int Gain, int Weight)[] items = [.. Enumerable.Range(0, 10).Select(_ => (random.Next(1, 50), random.Next(1, 50)))];
        using var program = new LinearProgram();
        program.AddRow(0, 100, [.. items.Select(item => new Term(program.AddInteger(-item.Gain), item.Weight))]);
        program.StartFrom(new double[items.Length]);

        int best = Enumerable.Range(0, 1 << items.Length).Select(set => items.Where((_, i) => (set >> i & 1) == 1))
            .Where(chosen => chosen.Sum(item => item.Weight) <= 100).Max(chosen => chosen.Sum(item => item.Gain));
        Assert.Equal(LpStatus.Optimal, program.Solve());
        Assert.True(program.HasSolution);
        Assert.Equal(-best, program.Objective, 6);
        Assert.Equal(-best, program.Bound, 3);
    });

    [Fact]
    public void Cancellation_stops_a_hard_program()
    {
        // A market split problem, which branching takes days to settle.
        var random = new Random(1);
        using var program = new LinearProgram();
        int[] columns = [.. Enumerable.Range(0, 60).Select(_ => program.AddInteger(0))];
        for (int row = 0; row < 7; row++)
        {
            Term[] terms = [.. columns.Select(column => new Term(column, random.Next(100)))];
            double half = Math.Floor(terms.Sum(term => term.Value) / 2);
            program.AddRow(half, half, terms);
        }

        using var source = new CancellationTokenSource(50);
        Assert.Equal(LpStatus.Stopped, program.Solve(new Effort { Cancellation = source.Token }));
    }

    [Fact]
    public void A_path_that_holds_no_library_is_named_with_the_cure()
    {
        string? fault = HighsLibrary.Load("no-such-library", out _);
        Assert.Contains("no-such-library", fault);
        Assert.Contains(HighsLibrary.Variable, fault);
    }
}

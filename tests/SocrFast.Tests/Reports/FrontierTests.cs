using System.Text.Json.Nodes;
using SocrFast.Formats;
using SocrFast.Learning.Synthetic;

namespace SocrFast.Tests.Reports;

public sealed class FrontierTests
{
    private static readonly SolveOptions Quick = new() { Iterations = 1500, Threads = 1 };

    private static Instance Day { get; } = new(new InstanceGenerator { Stops = 30, Couriers = 3 }.Generate().Instance);

    [Theory]
    [InlineData(Method.Exact, PlanStatus.Optimal)]
    [InlineData(Method.Tabu, PlanStatus.Feasible)]
    public void With_no_familiarity_each_alpha_has_the_verdict_of_a_single_solve(Method method, PlanStatus status)
    {
        var instance = new Instance(Engine.Days.Line(4));
        SolveOptions options = Quick with { Method = method, Depart = TimeSpan.FromHours(8) };
        Plan single = Solver.Solve(instance, options);

        Assert.Equal((status, options.Depart), (single.Status, single.Depart));
        Assert.All(
            Frontier.Solve(instance, [0, 0.1], options).Plans,
            plan => Assert.Equal((status, single.LowerBound, single.Depart), (plan.Status, plan.LowerBound, plan.Depart)));
    }

    [Fact]
    public void Every_plan_is_true_keeps_its_budget_and_is_the_best_of_those_that_fit()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            Instance instance = RandomInstances.Create(seed, stops: 9, couriers: 3);
            Objective objective = seed % 3 == 0 ? Objective.Robust : Objective.Socr;
            SolveOptions options = Quick with { Iterations = 300, Objective = objective, UseAllCouriers = seed % 4 == 0 };

            IReadOnlyList<Plan> plans = Frontier.Solve(instance, [0.3, 0, 0.1, 0.1, 1], options).Plans;

            Assert.Equal([0, 0.1, 0.3, 1], plans.Select(plan => plan.Alpha!.Value));
            Assert.Single(plans.Select(plan => plan.ReferenceDistance).Distinct());
            foreach (Plan plan in plans)
            {
                CheckResult check = PlanChecker.Check(instance, plan);
                Assert.Equal(plan.Unassigned.Count, check.Faults.Count);
                Assert.Equal(check.Plan.Value, plan.Value, 1e-9);
                Assert.InRange(plan.Distance, 0, plan.ReferenceRoutes!.Sum(route => route.Distance) * (1 + plan.Alpha!.Value) + 1e-6);
                Assert.DoesNotContain(plans,
                    other => other.Status == plan.Status && other.Distance <= plan.DistanceBudget && other.Value < plan.Value - 1e-9);
            }
        }
    }

    [Fact]
    public void It_finds_what_long_separate_solves_do()
    {
        Instance instance = InstanceFile.Read(Folders.Repository("instances/small-12.json"));
        SolveOptions options = Quick with { Iterations = 10_000 };

        IReadOnlyList<Plan> plans = Frontier.Solve(instance, [0, 0.2, 1], options).Plans;

        Assert.All(plans, plan => Assert.Equal(Solver.Solve(instance, options with { Alpha = plan.Alpha!.Value }).Calm, plan.Calm, 1e-6));
        Assert.True(plans[^1].Calm < plans[0].Calm);
    }

    [Fact]
    public void One_seed_gives_one_frontier_on_any_number_of_threads() => Assert.Equal(
        Frontier.Solve(Day, options: Quick).Plans.Select(PlanFile.ToJson),
        Frontier.Solve(Day, options: Quick with { Threads = 3 }).Plans.Select(PlanFile.ToJson));

    [Fact]
    public void A_cancelled_sweep_still_has_a_plan_for_each_alpha()
    {
        var options = new SolveOptions { TimeLimit = TimeSpan.FromHours(1) };
        IReadOnlyList<Plan> plans = Frontier.Solve(Day, options: options, cancellation: new CancellationToken(true)).Plans;

        Assert.Equal(Frontier.DefaultAlphas, plans.Select(plan => plan.Alpha!.Value));
        Assert.All(plans, plan => Assert.NotEmpty(plan.Routes));
    }

    [Fact]
    public void A_given_reference_that_is_too_short_leaves_only_the_small_alphas_over_budget()
    {
        double shortest = Solver.Solve(Day, Quick with { Objective = Objective.Sor }).Distance;

        IReadOnlyList<Plan> plans = Frontier.Solve(Day, [0, 3], Quick with { ReferenceDistance = shortest / 2 }).Plans;

        Assert.Equal([PlanStatus.OverBudget, PlanStatus.Feasible], plans.Select(plan => plan.Status));
        Assert.All(plans, plan => Assert.Null(plan.ReferenceCalm));
    }

    [Theory]
    [InlineData(new[] { 100.0, 60, 30, 25, 24 }, 2)]
    [InlineData(new[] { 100.0, 80, 60, 40, 20 }, null)]
    [InlineData(new[] { 100.0, 100, 100 }, null)]
    [InlineData(new[] { 100.0, 10 }, null)]
    public void The_knee_is_where_the_curve_bends_most(double[] calm, int? knee)
    {
        Plan[] plans =
            [.. calm.Select((value, step) => new Plan { Routes = [], Distance = 10 + step, DistanceBudget = 10 + step, Calm = value })];
        Assert.Same(knee is { } index ? plans[index] : null, new Frontier(plans).Knee);
    }

    [Fact]
    public void The_command_prints_a_table_and_writes_the_same_figures_as_json_and_csv()
    {
        using var scratch = new Scratch();

        CommandResult result = Socr.Pipe(
            InstanceFile.ToJson(Day), "frontier", "-", "--iterations", "3000", "--threads", "1",
            "--out", scratch["f.json"], "--out", scratch["f.csv"]);

        JsonNode json = JsonNode.Parse(File.ReadAllText(scratch["f.json"]))!;
        string[][] rows = [.. File.ReadAllLines(scratch["f.csv"]).Skip(1).Select(line => line.Split(','))];
        Assert.Equal(0, result.Code);
        Assert.Equal(11, rows.Length);
        Assert.All(json["plans"]!.AsArray().Zip(rows),
            pair => Assert.Equal((double)pair.First!["calm"]!, double.Parse(pair.Second[3], null), 1e-5));
        string knee = json["kneeAlpha"]!.ToJsonString();
        Assert.Equal(knee, Assert.Single(rows, row => row[^1] == "1")[0]);
        Assert.Matches($@"(?m)^{knee} .* knee\r?$", result.Output);
    }

    [Theory]
    [InlineData("--alphas", "0,x", "--alphas has \"x\", which is not a number")]
    [InlineData("--alphas", "0,-0.1", "--alphas has -0.1")]
    [InlineData("--alphas", "0,NaN", "--alphas has NaN")]
    [InlineData("--objective", "sor", "has no distance budget")]
    [InlineData("--out", "frontier.geojson", "Use .json, .csv or .html")]
    public void Bad_usage_is_refused_before_the_instance_is_read(string option, string value, string message)
    {
        CommandResult result = Socr.Run("frontier", "absent.json", option, value);

        Assert.Equal(2, result.Code);
        Assert.Contains(message, result.Errors);
    }
}

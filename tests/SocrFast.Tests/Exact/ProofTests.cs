using SocrFast.Exact;
using SocrFast.Search;

namespace SocrFast.Tests.Exact;

/// <summary>Each prover against brute force. They start from nothing or from a hasty plan, since a good one would leave them little to find.</summary>
public class ProofTests
{
    /// <summary>Set SOCR_PROOF_SEEDS to try more.</summary>
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("SOCR_PROOF_SEEDS"), out int seeds) ? seeds : 36;

    [Fact]
    public void The_exact_method_finds_and_proves_what_brute_force_finds() => Compare(Seeds, 7, new ExactMethod().Prove);

    [Fact]
    public void Benders_finds_and_proves_what_brute_force_finds() => Compare(Seeds / 3, 5, new BendersMethod().Prove);

    [Fact]
    public void Branch_and_cut_does_so_alone() =>
        Compare(Seeds, 7, (rules, best, effort) => new BranchAndCut(new RouteModel(new Network(rules, best.Value), isPooled: false), best, effort).Run());

    [Fact]
    public void A_shortlist_of_divisions_never_loses_the_best_plan() => Compare(Seeds, 7, (rules, best, effort) =>
    {
        var network = new Network(rules, best.Value);
        Shortlist? shortlist = null;
        if (PatternMaster.Suits(network))
        {
            using var master = new PatternMaster(network, best, effort);
            shortlist = master.Solve() is { } bound ? Shortlist.Find(network, master.Searches, bound, effort) : null;
        }

        new BranchAndCut(new RouteModel(network, isPooled: false), best, effort).Run(shortlist);
    });

    [Fact]
    public void Twin_couriers_are_searched_once_and_nothing_is_lost() => Compare(Seeds, 7, new ExactMethod().Prove, (definition, seed) => definition with
    {
        Couriers = [.. definition.Couriers.Select(courier => definition.Couriers[0] with { Id = courier.Id, DeadlineHours = seed % 5 < 2 ? null : definition.Couriers[0].DeadlineHours })],
    });

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e5)]
    public void The_scale_of_distances_does_not_matter(double scale) => Compare(Seeds / 3, 6, new ExactMethod().Prove, (definition, _) =>
    {
        var instance = new Instance(definition);
        int first = definition.Depot is null ? 1 : 0;
        return definition with
        {
            Distances = DistanceMatrix.Create(instance.StopCount + 1 - first, (from, to) => scale * instance.Leg(from + first, to + first)),
            TimeModel = definition.TimeModel with { HoursPerKm = definition.TimeModel.HoursPerKm / scale },
            DistanceOnlyModel = definition.DistanceOnlyModel! with { HoursPerKm = definition.DistanceOnlyModel.HoursPerKm / scale },
        };
    });

    [Fact]
    public void Stops_that_share_addresses_tie_and_the_ties_are_broken() => Compare(Seeds / 2, 6, new ExactMethod().Prove, (definition, seed) => definition with
    {
        Distances = null,
        Stops = [.. definition.Stops.Select((stop, index) => stop with { Place = definition.Stops[index % (1 + seed % 5)].Place })],
    });

    private static void Compare(int seeds, int mostStops, Action<Rules, BestSoFar, Effort> prove, Func<InstanceDefinition, int, InstanceDefinition>? change = null)
    {
        HashSet<Proof> seen = [];
        for (int seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            Instance instance = RandomInstances.Create(seed, mostStops - random.Next(3), random.Next(8) == 0 ? 1 : random.Next(2, 4));
            instance = change is null ? instance : new Instance(change(instance.Definition, seed));
            Goal goal = GoalOf(seed, instance, random);
            Score truth = BruteForce.Best(instance, goal);

            var bounds = new Bounds();
            var rules = new Rules(instance, goal);
            var effort = new Effort { Progress = bounds };
            var best = new BestSoFar(rules, random.Next(2) == 0 ? null : new TabuMethod().Solve(rules, null, new Effort { Iterations = 1 }).Routes, effort);
            prove(rules, best, effort);

            string report = $"Seed {seed}, {goal}: {best.Score} with a bound of {best.Bound}, against {truth}.";
            Proof proof = best.ToOutcome().Proof;
            seen.Add(proof);
            Assert.True(proof == (truth.IsFull ? Proof.Optimal : Proof.Infeasible), $"{proof}. {report}");
            if (truth.IsFull)
            {
                Assert.True(Math.Abs(best.Value - truth.Value) <= 1e-6 * truth.Value + 1e-12, report);
                Assert.True(best.Value > truth.Value * (1 + 1e-11) || best.Score.TieBreak <= truth.TieBreak * (1 + 1e-6) + 1e-9, report);
                Assert.True(bounds.Highest <= truth.Value * (1 + 1e-7) + 1e-12, $"A bound was {bounds.Highest}. {report}");
            }
        }

        Assert.Equal([Proof.Optimal, Proof.Infeasible], seen.Order());
    }

    private static Goal GoalOf(int seed, Instance instance, Random random)
    {
        var shortest = new Goal(Objective.Sor) { UseAllCouriers = random.Next(4) == 0, BufferHours = random.Next(5) == 0 ? 0.1 : 0 };
        double Budget() => BruteForce.Best(instance, shortest).Value * new[] { 0.95, 1, 1.05, 1.2, 1.5, 3 }[random.Next(6)];
        return (seed % 6) switch
        {
            0 => shortest,
            1 => shortest with { Objective = Objective.Vrpd },
            2 => shortest with { Objective = Objective.Socr, Budget = Budget() },
            int other => shortest with { Objective = Objective.Robust, Norm = (Norm)(other - 3), Budget = Budget() },
        };
    }

    private sealed class Bounds : IProgress<SolveProgress>
    {
        public double Highest { get; private set; }

        public void Report(SolveProgress value) => Highest = Math.Max(Highest, value.LowerBound ?? 0);
    }
}

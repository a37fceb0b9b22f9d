using SocrFast.Search;

namespace SocrFast.Exact;

/// <summary>
/// What the exact methods share: a start from the Tabu plan, a guard on size, and the best that can be had when there is no full plan.
/// </summary>
internal abstract class ProvingMethod : IMethod
{
    public RuleKinds Honours => RuleKinds.None;

    public bool Minimises(Objective objective) => !new Goal(objective).WeighsTime;

    public Pace? PaceOn(Instance instance, Objective objective) => null;

    public Outcome Solve(Rules rules, int[][]? start, Effort effort)
    {
        HighsLibrary.Require();
        if (!Fits(rules))
        {
            Outcome searched = new TabuMethod().Solve(rules, start, effort);
            return new BestSoFar(rules, searched.Routes, effort).ToOutcome(
                "The instance is too large for this exact method, so the plan is the Tabu Search's and nothing is proven of it. "
                + "Use the method tabu, or split the instance.");
        }

        var best = new BestSoFar(rules, start, effort);
        if (rules.Instance.StopCount == 0)
        {
            // The empty plan is the only one.
            best.Raise(best.Value);
            return best.ToOutcome();
        }

        // A method may stop a little before its deadline, so as not to pass it, and that is not giving up.
        Effort most = effort.Part(0.8);
        SearchBriefly(rules, best, effort.Part(0.25));
        if (!best.Score.IsFull)
            SearchBriefly(rules, best, effort.Part(0.5));
        if (!best.ShouldStop)
            Prove(rules, best, effort);

        if (best is { IsProven: true, Score.IsFull: false } && double.IsFinite(rules.Goal.Budget))
        {
            var unbudgeted = new Rules(rules.Instance, rules.Goal.Shortest());
            best.Offer(Solve(unbudgeted, best.Routes, effort with { Target = double.NegativeInfinity }).Routes);
        }

        if (best.IsProven || best.ShouldStop || most.IsOver || effort.Iterations is not null)
            return best.ToOutcome();

        string cure = effort.Deadline is null ? " Give a time limit to let it work for longer." : "";
        return best.ToOutcome($"The exact method gave up without a proof.{cure}");
    }

    /// <summary>Whether the method can model the instance in bounded memory.</summary>
    protected abstract bool Fits(Rules rules);

    /// <summary>Improves the plan and the bound until they meet or the effort is spent.</summary>
    internal abstract void Prove(Rules rules, BestSoFar best, Effort effort);

    /// <summary>The Tabu Search's usual work, even when there is time for more.</summary>
    private static void SearchBriefly(Rules rules, BestSoFar best, Effort effort)
    {
        long usual = TabuMethod.DefaultIterations(rules.Instance, rules.Goal.Objective);
        long work = effort.Iterations ?? (long)Math.Ceiling(effort.Share * usual);
        best.Offer(new TabuMethod().Solve(rules, best.Routes, effort with { Iterations = work }).Routes);
    }
}

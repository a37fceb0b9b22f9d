namespace SocrFast;

/// <summary>
/// The search for the best plan at each of several values of α. Every plan found joins one pool, from which each α takes
/// its starts and, at the end, its plan.
/// </summary>
internal sealed class Sweep(Instance instance, double[] alphas, SolveOptions options, Effort effort)
{
    /// <summary>Work is counted in whole solves. The shortest plan gets what it would in one.</summary>
    private const double ShortestWork = Phases.ShortestShare;

    /// <summary>The work of a step on the way back, against one on the way up.</summary>
    private const double BackWeight = 0.6;

    private readonly Goal _goal = Goal.Of(options);
    private readonly IMethod _method = SingleSolve.MethodOf(options.Method);
    private readonly List<Plan> _pool = [];

    /// <summary>The last plan that was searched for under each α's own budget, whose proofs hold for that α.</summary>
    private readonly Plan?[] _own = new Plan?[alphas.Length];

    private Plan? _shortest;
    private double _workLeft;
    private long? _iterationsLeft;

    /// <summary>Each α starts from its neighbour's plan, so all of them together need far less than a solve each.</summary>
    private double SweepWork => (1 - ShortestWork) * Math.Sqrt(alphas.Length);

    private double Reference => options.ReferenceDistance ?? _shortest!.Spent;

    public Plan[] Run()
    {
        Suitability.Require(instance, options, _method);
        Pace? pace = _method.PaceOn(instance, options.Objective);
        bool needsShortest = options.ReferenceDistance is null;
        bool isShortestBest = needsShortest && Phases.IsShortestBest(instance, options.Objective);
        _workLeft = isShortestBest ? 1 : SweepWork + (needsShortest ? ShortestWork : 0);
        _iterationsLeft = options.Iterations;
        if (pace is not null && options is { Iterations: null, TimeLimit: null })
            _iterationsLeft = (long)(_workLeft * pace.UsualIterations);

        if (needsShortest)
            FindShortest(options.Start, isShortestBest ? 1 : ShortestWork);
        if (isShortestBest)
            TakeShortest(_shortest!);
        else
            SearchEachAlpha(comesBack: pace is not null);

        var rules = new Rules(instance, _goal);
        return [.. Enumerable.Range(0, alphas.Length).Select(index => Result(rules, index))];
    }

    /// <summary>What is proven of the shortest plan holds for every α.</summary>
    private void TakeShortest(Plan shortest) => Array.Fill(_own, shortest with { LowerBound = Phases.BoundOnCalm(shortest.LowerBound) });

    private void SearchEachAlpha(bool comesBack)
    {
        int back = comesBack ? alphas.Length - 1 : 0;
        double step = _workLeft / (alphas.Length + back * BackWeight);
        for (int index = 0; index < alphas.Length; index++)
            Search(index, _pool.Count == 0 ? options.Start : Best(index).Routes, step);

        // On the way back, a plan that is over the budget is squeezed into it, which finds ground that the way up cannot reach.
        for (int index = back - 1; index >= 0; index--)
            Search(index, Best(index + 1).Routes, _workLeft / (index + 1));
    }

    private void FindShortest(IReadOnlyList<Route>? start, double work)
    {
        _shortest = Solve(options with { Objective = Objective.Sor, Start = start }, work);
        _pool.Add(_shortest);
    }

    private void Search(int index, IReadOnlyList<Route>? start, double work)
    {
        if (_pool.Count > 0 && effort.IsOver)
            return;

        Plan plan = Solve(options with { Alpha = alphas[index], ReferenceDistance = Reference, Start = start }, work);
        _own[index] = plan;
        _pool.Add(plan);

        // Serving more comes first, and the budget follows from the least cost of serving that much.
        if (_shortest is not null && Unserved(plan).IsBetterThan(Unserved(_shortest)))
        {
            Array.Clear(_own);
            FindShortest(plan.Routes, work / 2);
        }
    }

    /// <summary>One solve, on its share of the time and the iterations that are left.</summary>
    private Plan Solve(SolveOptions step, double work)
    {
        double share = work < _workLeft ? work / _workLeft : 1;
        long? iterations = _iterationsLeft is { } left ? Math.Max(1, (long)(share * left)) : null;
        _workLeft -= work;
        _iterationsLeft -= iterations;

        TimeSpan? time = effort.Deadline is null ? null : TimeSpan.FromSeconds(Math.Max(1e-6, share * effort.SecondsLeft));
        step = step with { Iterations = iterations, TimeLimit = time };
        return SingleSolve.Solve(instance, step, Effort.Of(step, effort.Progress, effort.Cancellation));
    }

    /// <summary>A score that counts only the priority of the stops left out.</summary>
    private Score Unserved(Plan plan)
    {
        double priority = plan.Unassigned.Sum(left => instance.StopAt(instance.NodeOf(left.Stop)!.Value).Priority);
        return new Score(priority, 0, 0, 0, 0);
    }

    private Score ScoreOf(Plan plan, int index) => Unserved(plan) with
    {
        Idle = _goal.UseAllCouriers ? instance.CourierCount - plan.Routes.Count : 0,
        OverBudget = Score.Overrun(plan.Spent, Reference * (1 + alphas[index])),
        Value = PlanBuilder.UnderGoal(plan, _goal, instance).Value,
        TieBreak = plan.Spent,
    };

    private Plan Best(int index) =>
        _pool.Aggregate((best, plan) => ScoreOf(plan, index).IsBetterThan(ScoreOf(best, index)) ? plan : best);

    /// <summary>The best plan of the pool, as a plan for one α.</summary>
    private Plan Result(Rules rules, int index)
    {
        Plan? own = _own[index];
        Plan plan = PlanBuilder.UnderGoal(Best(index), _goal, instance).WithBudget(Reference, alphas[index], _shortest);

        // A warning about the budget that one search had may be untrue of the plan that was taken. The status tells that.
        Plan[] searches = own is null ? [_pool[0]] : [_pool[0], own];
        IEnumerable<string> warnings = searches.Where(one => one.Status != PlanStatus.OverBudget).SelectMany(one => one.Warnings);
        plan = plan with { LowerBound = null, Warnings = [.. warnings.Distinct()] };
        return SingleSolve.WithVerdict(plan, rules, ProofOf(own), own?.LowerBound);
    }

    private Proof ProofOf(Plan? own)
    {
        if (_shortest?.Status == PlanStatus.Infeasible)
            return Proof.Infeasible;

        bool isBudgetProven = _shortest is null || _shortest.Status == PlanStatus.Optimal;
        return isBudgetProven && own?.Status == PlanStatus.Optimal ? Proof.Optimal : Proof.None;
    }
}

using SocrFast.Search;

namespace SocrFast;

/// <summary>The last phase's outcome, and where its budget came from.</summary>
/// <param name="Outcome">The routes, and what is proven of them.</param>
/// <param name="Reference">The least cost, of which the budget is a multiple.</param>
/// <param name="Shortest">The plan of that cost, when it was searched for.</param>
internal sealed record Answer(Outcome Outcome, double? Reference = null, int[][]? Shortest = null);

/// <summary>Runs a method through the phases of an objective: the shortest plan first, then the best within the budget.</summary>
internal sealed class Phases(Rules rules, IMethod method, double alpha)
{
    /// <summary>The share of a solve that goes to the shortest plan.</summary>
    public const double ShortestShare = 0.4;

    private const double TieShare = 0.02;

    /// <summary>While a plan is partial, this share of the second phase is kept back, in case both must begin again.</summary>
    private const double RetryShare = 0.2;

    private readonly Evaluator _evaluator = new(rules);
    private readonly Pace? _pace = method.PaceOn(rules.Instance, rules.Goal.Objective);

    private Instance Instance => rules.Instance;

    /// <summary>With no familiarity every plan has CALM 0, and ties go to the shorter, so the first phase is the only one.</summary>
    public static bool IsShortestBest(Instance instance, Objective objective) => objective == Objective.Socr && !instance.HasFamiliarity;

    /// <summary>There, a method that has bounded the cost has a bound on CALM too, which is 0.</summary>
    public static double? BoundOnCalm(double? boundOnCost) => boundOnCost is null ? null : 0;

    /// <param name="reference">The least cost, if it is known.</param>
    /// <param name="start">Sound routes to begin from, if any.</param>
    /// <param name="effort">The effort of all phases together.</param>
    public Answer Run(double? reference, int[][]? start, Effort effort)
    {
        if (rules.Goal.MinimisesDistance)
            return new Answer(FindShortest(start, effort));
        if (reference is { } cost)
            return new Answer(method.Solve(Budgeted(cost), start, effort), cost);
        if (IsShortestBest(Instance, rules.Goal.Objective) && double.IsInfinity(effort.Target))
            return TakeShortest(start, effort);
        return RunBothPhases(start, effort);
    }

    private Answer TakeShortest(int[][]? start, Effort effort)
    {
        Outcome shortest = FindShortest(start, effort);
        Outcome outcome = shortest with { LowerBound = BoundOnCalm(shortest.LowerBound) };
        return new Answer(outcome, _evaluator.TotalCost(shortest.Routes), shortest.Routes);
    }

    private Answer RunBothPhases(int[][]? start, Effort effort)
    {
        Outcome shortest = FindShortest(start, FirstEffort(effort));
        double reference = _evaluator.TotalCost(shortest.Routes);
        Score shortfall = Shortfall(shortest.Routes);

        Effort second = effort.Rest(1 - ShortestShare);
        Rules budgeted = Budgeted(reference);
        int[][] from = BetterOf(budgeted, shortest.Routes, start);
        Outcome outcome = effort.IsOver && _pace is not null
            ? Hurry(budgeted, from, effort)
            : method.Solve(budgeted, from, shortfall.IsFull ? second : second.Part(1 - RetryShare));

        // The budget follows from the least cost of serving the most, so a plan that serves more sets a new one.
        if (Shortfall(outcome.Routes).IsBetterThan(shortfall))
            return RunBothPhases(outcome.Routes, second.Rest(RetryShare));

        outcome = outcome with { Proof = JointProof(shortest, outcome), Warnings = [.. shortest.Warnings, .. outcome.Warnings] };
        return new Answer(outcome, reference, shortest.Routes);
    }

    private Effort FirstEffort(Effort effort)
    {
        Effort first = effort.Part(ShortestShare) with { Target = double.NegativeInfinity };

        // Someone who gives a target is waiting for it, so the first phase must not use up a generous time limit.
        if (double.IsFinite(effort.Target) && _pace is not null)
            return first with { Iterations = first.Iterations ?? (long)(ShortestShare * _pace.UsualIterations) };
        return first;
    }

    /// <summary>The plan of least cost. Except under vrpd, ties go to less CALM.</summary>
    private Outcome FindShortest(int[][]? start, Effort effort)
    {
        if (rules.Goal.Objective == Objective.Vrpd)
            return method.Solve(rules, start, effort);

        var sor = new Rules(Instance, rules.Goal.Shortest());
        if (!Instance.HasFamiliarity)
            return method.Solve(sor, start, effort);

        double searchShare = 1 - TieShare - CourierMatching.ShareOfTime(Instance, effort);
        Outcome outcome = method.Solve(sor, start, effort.Part(searchShare));
        int[][] routes = CourierMatching.Best(sor, outcome.Routes, effort);
        return outcome with { Routes = _pace is null ? routes : BreakTies(sor, routes, effort) };
    }

    /// <summary>Looks for less CALM at no more cost, as there is where stops share an address.</summary>
    private int[][] BreakTies(Rules sor, int[][] routes, Effort effort)
    {
        if (effort.IsOver)
            return routes;

        var evaluator = new Evaluator(sor);
        Score score = evaluator.Score(routes);
        if (effort.IsMetBy(score))
            return routes;

        var level = new Rules(Instance, sor.Goal with { Objective = Objective.Socr, Budget = score.Value });
        Effort quiet = effort.Rest(TieShare) with { Target = double.NegativeInfinity, Progress = null };
        int[][] found = method.Solve(level, routes, quiet).Routes;
        return evaluator.Score(found).IsBetterThan(score) ? CourierMatching.Best(sor, found, effort) : routes;
    }

    /// <summary>Someone who stops a long search in its first phase still wants a plan for the objective, if a moment gives one.</summary>
    private Outcome Hurry(Rules budgeted, int[][] from, Effort effort)
    {
        if (effort.SecondsLeft == 0 || !Shortfall(from).IsFull || _pace?.HurriedIterations is not { } iterations)
            return new Outcome(from);
        return method.Solve(budgeted, from, effort with { Cancellation = default, Iterations = iterations });
    }

    private static int[][] BetterOf(Rules budgeted, int[][] routes, int[][]? other)
    {
        var evaluator = new Evaluator(budgeted);
        return other is not null && evaluator.Score(other).IsBetterThan(evaluator.Score(routes)) ? other : routes;
    }

    /// <summary>A plan is proven best only if the shortest plan, which set its budget, is too.</summary>
    private static Proof JointProof(Outcome shortest, Outcome best) =>
        shortest.Proof == Proof.Infeasible || shortest.Proof == best.Proof ? shortest.Proof : Proof.None;

    private Score Shortfall(int[][] routes) => new(_evaluator.Unserved(routes), _evaluator.Idle(routes), 0, 0, 0);

    private Rules Budgeted(double reference) => new(Instance, rules.Goal with { Budget = reference * (1 + alpha) });
}

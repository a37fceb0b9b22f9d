using SocrFast.Exact;
using SocrFast.Paper;
using SocrFast.Search;

namespace SocrFast;

/// <summary>Plans routes.</summary>
public static class Solver
{
    /// <summary>Finds the best plan that it can. When cancelled, it returns the best plan so far.</summary>
    /// <exception cref="InputException">The options make no sense, or do not suit the instance.</exception>
    public static Plan Solve(Instance instance, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new SolveOptions();
        options.Validate();

        Effort effort = Effort.Of(options, progress, cancellation);
        var rules = new Rules(instance, Goal.Of(options));
        List<string> warnings = [.. InstanceWarnings(instance)];
        int[][]? start = options.Start is { } routes ? StartRoutes.From(routes, rules, warnings) : null;
        var phases = new Phases(rules, MethodOf(options.Method), options.Alpha);
        Answer answer = rules.Goal.MinimisesDistance ? new Answer(phases.Shortest(start, effort))
            : options.ReferenceDistance is { } reference ? phases.WithinBudget(reference, start, effort)
            : phases.Considerate(start, effort);
        if (effort.IsOver && answer.Outcome.Routes.All(route => route.Length == 0) && instance.StopCount > 0)
            warnings.Add("The search was stopped before it had made any route. It may need more time.");
        return ToPlan(rules, answer, options.Alpha, warnings);
    }

    /// <summary>The work of a whole solve by the default method, when no limit is given.</summary>
    internal static long DefaultIterations(Instance instance) => TabuMethod.DefaultIterations(instance);

    private static IMethod MethodOf(Method method) => method switch
    {
        Method.Paper => new PaperMethod(),
        Method.Exact => new ExactMethod(),
        Method.Benders => new BendersMethod(),
        _ => new TabuMethod(),
    };

    private static IEnumerable<string> InstanceWarnings(Instance instance)
    {
        string[] strangers = [.. instance.Couriers.Where((_, courier) => instance.FamiliarityOf(courier).IsEmpty).Select(courier => courier.Id)];
        if (instance.HasFamiliarity && strangers.Length > 0)
            yield return $"No familiarity is given for {Wording.Named("courier", strangers)}. They count as at home everywhere, so they will be favoured.";
    }

    private static Plan ToPlan(Rules rules, Answer answer, double alpha, List<string> warnings)
    {
        (Outcome outcome, Instance instance) = (answer.Outcome, rules.Instance);
        var evaluator = new Evaluator(rules);
        if (!outcome.Routes.Index().All(route => evaluator.IsSound(route.Index, route.Item)))
            throw new InvalidOperationException("A method returned a route that breaks a limit.");

        Plan plan = PlanBuilder.Build(rules, outcome.Routes);
        Plan? shortest = answer.Shortest is { } routes ? PlanBuilder.Figures(rules, routes) : null;
        double? budget = answer.ReferenceDistance * (1 + alpha);
        string[] idle = rules.Goal.UseAllCouriers ? [.. instance.Couriers.Where((_, courier) => outcome.Routes[courier].Length == 0).Select(courier => courier.Id)] : [];
        PlanStatus status = plan.Unassigned.Count > 0 || idle.Length > 0 ? (outcome.Proof == Proof.Infeasible ? PlanStatus.Infeasible : PlanStatus.Partial)
            : plan.Distance > budget + Rules.Slack ? PlanStatus.OverBudget
            : outcome.Proof == Proof.Optimal ? PlanStatus.Optimal
            : PlanStatus.Feasible;

        warnings.AddRange(outcome.Warnings);
        if (idle.Length > 0)
            warnings.Add($"Every courier was to work, but no route was found for {Wording.Named("courier", idle)}. Take them off the instance, or drop --use-all-couriers.");
        if (status == PlanStatus.OverBudget)
            warnings.Add($"No plan was found within the budget of {Wording.Rounded(budget!.Value)} km; the shortest found has {Wording.Rounded(plan.Distance)} km. Raise --alpha or --reference-distance.");
        if (rules.Goal.Objective == Objective.Vrpd)
            warnings.AddRange(PlanChecker.RouteFaults(instance, outcome.Routes).Select(fault => $"By the full time model, {fault}"));

        return plan with
        {
            Status = status,
            ReferenceDistance = answer.ReferenceDistance,
            ReferenceCalm = shortest?.Calm,
            ReferenceRoutes = shortest?.Routes,
            Alpha = budget is null ? null : alpha,
            DistanceBudget = budget,
            LowerBound = outcome.LowerBound is { } bound && double.IsFinite(bound) ? (status is PlanStatus.Feasible or PlanStatus.Optimal ? Math.Min(bound, plan.Value) : bound) : null,
            Warnings = [.. warnings.Distinct()],
        };
    }
}

using SocrFast.Exact;
using SocrFast.Paper;
using SocrFast.Search;
using static SocrFast.Wording;

namespace SocrFast;

/// <summary>One solve, from valid options to a plan with its status and warnings.</summary>
internal static class SingleSolve
{
    public static IMethod MethodOf(Method method) => method switch
    {
        Method.Paper => new PaperMethod(),
        Method.Exact => new OneCallPerAddress(new ExactMethod()),
        Method.Benders => new OneCallPerAddress(new BendersMethod()),
        _ => new OneCallPerAddress(new TabuMethod()),
    };

    /// <exception cref="InputException">The options do not suit the instance.</exception>
    public static Plan Solve(Instance instance, SolveOptions options, Effort effort)
    {
        IMethod method = MethodOf(options.Method);
        Suitability.Require(instance, options, method);

        var rules = new Rules(instance, Goal.Of(options));
        List<string> warnings = [.. InstanceWarnings.Of(instance)];
        int[][]? start = options.Start is { } given ? StartRoutes.From(given, rules, warnings) : null;
        Answer answer = new Phases(rules, method, options.Alpha).Run(options.ReferenceDistance, start, effort);
        int[][] routes = answer.Outcome.Routes;
        if (effort.IsOver && routes.All(route => route.Length == 0) && instance.StopCount > 0)
            warnings.Add("The search was stopped before it had made any route. It may need more time.");
        if (!new Evaluator(rules).AreSound(routes))
            throw new InvalidOperationException("A method returned a route that breaks a limit.");

        Plan? shortest = answer.Shortest is null ? null : PlanBuilder.Figures(rules, answer.Shortest);
        Plan plan = PlanBuilder.Build(rules, routes).WithBudget(answer.Reference, options.Alpha, shortest);
        plan = WithVerdict(plan, rules, answer.Outcome.Proof, answer.Outcome.LowerBound);
        warnings.AddRange(answer.Outcome.Warnings);
        warnings.AddRange(WarningsOf(plan, rules, routes));
        return plan with { Depart = options.Depart, Warnings = [.. warnings.Distinct()] };
    }

    /// <summary>Adds the status, and a bound that is no higher than the value of a plan that keeps every rule.</summary>
    public static Plan WithVerdict(Plan plan, Rules rules, Proof proof, double? lowerBound)
    {
        plan = plan with { Status = StatusOf(plan, rules, proof) };
        if (lowerBound is not { } bound || !double.IsFinite(bound))
            return plan;
        return plan with { LowerBound = plan.IsFull ? Math.Min(bound, plan.Value) : bound };
    }

    private static PlanStatus StatusOf(Plan plan, Rules rules, Proof proof)
    {
        bool leavesIdle = rules.Goal.UseAllCouriers && plan.Routes.Count < rules.Instance.CourierCount;
        if (plan.Unassigned.Count > 0 || leavesIdle)
            return proof == Proof.Infeasible ? PlanStatus.Infeasible : PlanStatus.Partial;
        if (plan.Spent > plan.Budget + Rules.Slack)
            return PlanStatus.OverBudget;
        return proof == Proof.Optimal ? PlanStatus.Optimal : PlanStatus.Feasible;
    }

    private static IEnumerable<string> WarningsOf(Plan plan, Rules rules, int[][] routes)
    {
        if (rules.Goal.UseAllCouriers && plan.Routes.Count < routes.Length)
        {
            string[] idle = [.. rules.Instance.Couriers.Where((_, index) => routes[index].Length == 0).Select(courier => courier.Id)];
            yield return $"Every courier was to work, but no route was found for {Named("courier", idle)}. "
                + "Take them off the instance, or let couriers stay idle.";
        }

        if (plan is { Status: PlanStatus.OverBudget, Budget: { } budget })
        {
            yield return plan.Cost is null
                ? $"No plan was found within the budget of {Rounded(budget)} km; the shortest found has {Rounded(plan.Spent)} km. "
                    + "Raise alpha or the reference distance."
                : $"No plan was found within the budget of {Rounded(budget)}; the cheapest found costs {Rounded(plan.Spent)}. "
                    + "Raise alpha or the reference cost.";
        }

        foreach (string fault in rules.Goal.Objective == Objective.Vrpd ? RouteFaults.Of(rules, routes) : [])
            yield return $"By the full time model, {fault}";
    }
}

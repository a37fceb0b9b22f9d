using static SocrFast.Wording;

namespace SocrFast;

/// <summary>A plan recomputed from its routes, and the rules that it breaks.</summary>
/// <param name="Plan">The plan with true figures. Its warnings hold what is not a fault, such as passing the budget.</param>
/// <param name="Faults">One sentence for each broken rule.</param>
public sealed record CheckResult(Plan Plan, IReadOnlyList<string> Faults);

/// <summary>Checks plans from anywhere.</summary>
public static class PlanChecker
{
    /// <summary>Recomputes a plan from its routes, by the full time model. Its stored figures and proofs are not trusted.</summary>
    public static CheckResult Check(Instance instance, Plan plan) => Check(instance, plan, null);

    /// <summary>Recomputes a plan from its routes, for a day on which couriers with no shift begin at a given time.</summary>
    /// <exception cref="InputException">The time is negative.</exception>
    public static CheckResult Check(Instance instance, Plan plan, TimeSpan? depart)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(plan);
        depart ??= plan.Depart;
        SolveOptions.ValidateDepart(depart);

        var rules = new Rules(instance, GoalOf(plan, depart));
        List<string> faults = [];
        int[][] routes = Resolve(instance, plan.Routes, faults);
        faults.AddRange(RouteFaults.Of(rules, routes));

        Plan result = WithReference(PlanBuilder.Build(rules, routes), plan, rules);
        string[] overruns = [.. Overruns(result)];
        PlanStatus status = overruns.Length > 0 ? PlanStatus.OverBudget : PlanStatus.Feasible;
        result = result with
        {
            Objective = plan.Objective,
            Depart = depart,
            Status = faults.Count > 0 ? PlanStatus.Partial : status,
            Warnings = [.. InstanceWarnings.OfLoads(instance), .. overruns],
        };
        return new CheckResult(result, faults);
    }

    private static Goal GoalOf(Plan plan, TimeSpan? depart) => new(plan.Objective == Objective.Vrpd ? Objective.Sor : plan.Objective)
    {
        Norm = plan.Norm ?? Norm.LInf,
        LateCost = plan.LateCost ?? SolveOptions.DefaultLateCost,
        DepartHours = depart?.TotalHours ?? 0,
    };

    /// <summary>Adds the budget that the given plan states, and its shortest plan if the instance still has all its stops.</summary>
    private static Plan WithReference(Plan result, Plan given, Rules rules)
    {
        Plan? shortest = null;
        if (given.ReferenceRoutes is { } reference)
        {
            Plan figures = PlanBuilder.Figures(rules, Resolve(rules.Instance, reference, faults: []));
            if (figures.Routes.Sum(route => route.Stops.Count) == reference.Sum(route => route.Stops.Count))
                shortest = figures;
        }

        return result with
        {
            ReferenceDistance = given.ReferenceDistance,
            ReferenceCost = given.ReferenceCost,
            ReferenceCalm = shortest?.Calm ?? given.ReferenceCalm,
            ReferenceExpectedLate = shortest is null ? given.ReferenceExpectedLate : shortest.ExpectedLate,
            ReferenceRoutes = shortest?.Routes,
            Alpha = given.Alpha,
            DistanceBudget = given.DistanceBudget ?? given.ReferenceDistance * (1 + given.Alpha),
            CostBudget = given.CostBudget ?? given.ReferenceCost * (1 + given.Alpha),
        };
    }

    private static IEnumerable<string> Overruns(Plan plan)
    {
        if (plan.DistanceBudget is { } km && plan.Distance > km + Rules.CheckSlack)
            yield return $"The plan has {Rounded(plan.Distance)} km, over its budget of {Rounded(km)} km.";
        if (plan.CostBudget is { } cost && plan.Spent > cost + Rules.CheckSlack)
            yield return $"The plan costs {Rounded(plan.Spent)}, over its budget of {Rounded(cost)}.";
    }

    /// <summary>Each courier's nodes. What is unknown or repeated, and each stop that is missing, is a fault.</summary>
    private static int[][] Resolve(Instance instance, IReadOnlyList<Route> given, List<string> faults)
    {
        var routes = new int[]?[instance.CourierCount];
        var visits = new int[instance.StopCount + 1];
        var couriers = new IdGuesser(instance.Couriers.Select(courier => courier.Id));
        var missingStops = new IdGuesser(instance.Stops.Select(stop => stop.Id).Except(given.SelectMany(route => route.Stops)));
        foreach (Route route in given)
        {
            foreach (string id in route.Stops.Where(id => instance.NodeOf(id) is null))
                faults.Add($"stop \"{id}\" is not in the instance.{missingStops.Suggest(id)}");

            int[] nodes = [.. route.Stops.Select(instance.NodeOf).OfType<int>()];
            Array.ForEach(nodes, node => visits[node]++);
            if (instance.CourierOf(route.Courier) is not { } courier)
                faults.Add($"courier \"{route.Courier}\" is not in the instance.{couriers.Suggest(route.Courier)}");
            else if (routes[courier] is null)
                routes[courier] = nodes;
            else
                faults.Add($"courier \"{route.Courier}\" has more than one route.");
        }

        foreach (int node in Enumerable.Range(1, instance.StopCount).Where(node => visits[node] != 1))
        {
            string fault = visits[node] == 0 ? "on no route" : $"visited {visits[node]} times";
            faults.Add($"stop \"{instance.StopAt(node).Id}\" is {fault}.");
        }

        return Array.ConvertAll(routes, route => route ?? []);
    }
}

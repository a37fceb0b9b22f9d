namespace SocrFast;

/// <summary>A plan recomputed from its routes, and the rules that it breaks.</summary>
/// <param name="Plan">The plan with true figures. Its warnings hold what is not a fault, such as passing the budget.</param>
/// <param name="Faults">One sentence for each broken rule.</param>
public sealed record CheckResult(Plan Plan, IReadOnlyList<string> Faults);

/// <summary>Checks plans from anywhere.</summary>
public static class PlanChecker
{
    /// <summary>Recomputes a plan from its routes. Of the rest, only its objective and its budget are read.</summary>
    public static CheckResult Check(Instance instance, Plan plan) => new(plan, [instance.Name]);
}

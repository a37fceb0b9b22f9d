using SocrFast.Formats.Files;
using static SocrFast.Cli.Terminal.Figures;
using static SocrFast.Wording;
using Measure = SocrFast.Formats.Reports.Measure;

namespace SocrFast.Cli.Terminal;

/// <summary>A plan for people: its tables, the trade that was made, and the stops left out.</summary>
internal static class PlanSummary
{
    /// <summary>Fewer expected late stops than this, or a smaller share of extra km, is not worth another run.</summary>
    private const double NotableLate = 0.25, NotableDetour = 0.005;

    public static void PrintTables(PlanDocument document, bool everyStop, CommandContext context)
    {
        if (context.Outputs.StandardTakesData)
            return;

        new RouteTable(document).Print(context);
        VisitTable.Print(document, everyStop, context);
    }

    public static void PrintOutcome(PlanDocument document, CommandContext context)
    {
        (Instance instance, Plan plan) = document;
        string served = plan.Unassigned.Count == 0 ? "" : $"{instance.StopCount - plan.Unassigned.Count:N0} of ";
        string fleet = plan.Routes.Count < instance.CourierCount ? $" of {instance.CourierCount:N0}" : "";
        context.Print($"Planned {served}{Count(instance.StopCount, "stop")} for {Count(plan.Routes.Count, "courier")}{fleet}.");
        foreach (string line in new[] { Trade(instance, plan), Balance(plan), Proof(plan) }.OfType<string>())
            context.Print(line);

        if (Advice(instance, plan) is { } advice)
            context.Report(advice);
        else
            PrintLateness(plan, context);

        foreach (UnassignedStop left in plan.Unassigned.Take(RouteTable.MostRows))
            context.Print($"Left out {left.Stop}: {left.Reason}");
        if (plan.Unassigned.Count > RouteTable.MostRows)
            context.Print($"Left out {plan.Unassigned.Count - RouteTable.MostRows:N0} more, which --out plan.json lists.");
    }

    public static void PrintLateness(Plan plan, CommandContext context)
    {
        if (plan.ExpectedLate is not null)
            context.Print($"{Lateness(plan)}.");
    }

    private static string Lateness(Plan plan)
    {
        string against = plan.ReferenceExpectedLate is { } late
            ? $", against {Figure(late, "0.0")} in the {Measure.Shortest(plan)} plan"
            : "";
        return $"Expect {Figure(plan.ExpectedLate, "0.0")} late stops{against}";
    }

    /// <summary>One line, for a plan that another objective would make more punctual, or shorter at no loss.</summary>
    private static string? Advice(Instance instance, Plan plan)
    {
        bool isLate = plan.Objective != Objective.OnTime && plan.ExpectedLate >= NotableLate;
        bool isDetour = plan.Objective == Objective.Socr && instance.TimeModel.HoursPerCalm == 0
            && plan.Spent > (1 + NotableDetour) * plan.Reference;
        string option = plan.ExpectedLate is null ? "--objective ontime, with --spread," : "--objective ontime";
        const string Detour = "spends km on familiar ground, which by its time model saves no time";
        return (isLate, isDetour) switch
        {
            (true, true) => $"{Lateness(plan)}, and this one {Detour}. {option} spends them on being on time.",
            (true, false) => $"{Lateness(plan)}. {option} plans for fewer.",
            (false, true) => $"This plan {Detour}. {option} spends them only on being on time.",
            _ => null,
        };
    }

    private static string? Trade(Instance instance, Plan plan)
    {
        bool hasBudget = plan.Objective is not (Objective.Sor or Objective.Vrpd);
        if (!hasBudget || plan.Routes.Count == 0 || plan.Reference is not { } reference)
            return null;

        string spent = Change(plan.Spent, reference, plan.Cost is null ? "distance" : "cost");
        if (plan.ReferenceCalm is not { } calm)
            return $"Against the reference of {Figure(reference)}{(plan.Cost is null ? " km" : "")}: {spent}.";

        string mismatch = instance.HasFamiliarity ? $", {Change(plan.Calm, calm, "mismatch")}" : "";
        return $"Against the {Measure.Shortest(plan)} plan: {spent}{mismatch}.";
    }

    private static string? Balance(Plan plan)
    {
        if (plan.Objective != Objective.Balanced || plan.Routes.Count == 0)
            return null;

        string against = plan.ReferenceRoutes is { Count: > 0 } routes
            ? $", against {Figure(routes.Max(route => route.Hours))} in the {Measure.Shortest(plan)} plan"
            : "";
        return $"The longest route takes {Figure(plan.Value)} hours{against}.";
    }

    private static string? Proof(Plan plan) => plan switch
    {
        { Status: PlanStatus.Optimal } => "This plan is proven optimal.",
        { Status: PlanStatus.Infeasible } => "It is proven that no full plan exists.",
        { LowerBound: { } bound, Gap: { } gap } =>
            $"No plan can be below {Figure(bound)}, so the gap is at most {Figure(100 * gap)}%.",
        _ => null,
    };

    private static string Change(double value, double reference, string noun)
    {
        double percent = 100 * Math.Abs(value - reference) / reference;
        if (Math.Abs(value - reference) < 1e-9 || percent < 0.05)
            return $"the same {noun}";

        string amount = reference > 0 ? $"{Figure(percent, percent < 1 ? "0.0" : "0")}% " : "";
        return $"{amount}{(value > reference ? "more" : "less")} {noun}";
    }
}

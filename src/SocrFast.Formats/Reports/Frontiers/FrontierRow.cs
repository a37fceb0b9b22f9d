namespace SocrFast.Formats.Reports;

/// <summary>One α of a frontier, with the figures that its tables show.</summary>
/// <param name="Index">Its position in the frontier.</param>
/// <param name="Plan">Its plan.</param>
/// <param name="IsKnee">Whether it is the knee.</param>
internal sealed record FrontierRow(int Index, Plan Plan, bool IsKnee)
{
    public double Alpha => Plan.Alpha!.Value;

    public double Hours => PlanReport.HoursOf(Plan);

    /// <summary>As a share of the shortest plan's km.</summary>
    public double ExtraDistance => Figure.Growth(Plan.ReferenceDistance!.Value, Plan.Distance);

    /// <summary>As a share of the shortest plan's CALM, or of the first plan's when the shortest was not searched for.</summary>
    public double CalmChange { get; private init; }

    /// <summary>How it falls short of a full plan, if it does.</summary>
    public string? Shortfall => Plan.IsFull ? null
        : Plan.Status == PlanStatus.OverBudget ? "over budget"
        : Plan.Unassigned.Count > 0 ? $"{Wording.Count(Plan.Unassigned.Count, "stop")} left out"
        : "couriers idle";

    public static FrontierRow[] Of(Frontier frontier) =>
        [.. frontier.Plans.Select((plan, index) => new FrontierRow(index, plan, ReferenceEquals(plan, frontier.Knee))
    {
        CalmChange = Figure.Growth(plan.ReferenceCalm ?? frontier.Plans[0].Calm, plan.Calm),
    })];

    /// <summary>What a frontier shows, in a sentence.</summary>
    public static string Finding(FrontierRow[] rows)
    {
        FrontierRow row = rows.FirstOrDefault(row => row.IsKnee) ?? rows[^1];
        string trade = $"{Figure.Percent(Math.Abs(row.ExtraDistance), 1)} {(row.ExtraDistance < 0 ? "less" : "more")} distance gives " +
            $"{Figure.Percent(Math.Abs(row.CalmChange), 1)} {(row.CalmChange > 0 ? "more" : "less")} mismatch (CALM)";
        return row.IsKnee ? $"The knee is at α = {Figure.Plain(row.Alpha)}, where {trade}. Past it, each km buys less."
            : row.CalmChange == 0 ? $"Up to α = {Figure.Plain(row.Alpha)}, no plan was found with less mismatch (CALM) than {Figure.Amount(row.Plan.Calm)}."
            : $"There is no knee in this range. At α = {Figure.Plain(row.Alpha)}, {trade}.";
    }
}

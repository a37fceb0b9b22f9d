namespace SocrFast.Search;

/// <summary>Chooses the rules that a search needs. An instance that uses none of them pays for none.</summary>
internal static class OrderRules
{
    public static IEnumerable<IOrderRule> For(Region region, CostModel model, Pool pool)
    {
        Rules rules = region.Rules;
        Instance instance = rules.Instance;
        for (int name = 0; name < instance.LoadNames.Count; name++)
            yield return new LoadRule(region, name);

        if (region.Legs.LacksRoads)
            yield return new RoadRule(region.Legs);

        if (NeedsTimeline(region))
        {
            var table = new Timetable(region, rules);
            yield return new TimeRule(region, table, model, pool);

            // Without its buffer a route may meet another window or need a break, and it must be sound that way too.
            if (rules.Unbuffered != rules && (table.HasChoices || instance.Has(RuleKinds.Breaks)))
                yield return new TimeRule(region, new Timetable(region, rules.Unbuffered), model, pool);
        }

        if (rules.Goal.Objective == Objective.OnTime && instance.TimeModel.SpreadHours is { } spread)
            yield return new LateRiskRule(region, new Timetable(region, rules.Unbuffered), spread, pool);
        if (rules.Goal.Objective == Objective.Balanced)
            yield return new BalanceRule(region, new Timetable(region, rules.Unbuffered), model.Scale);
    }

    /// <summary>A shift is only a limit on a route's summed hours, unless some of those are below 0.</summary>
    private static bool NeedsTimeline(Region region)
    {
        Rules rules = region.Rules;
        if (rules.Instance.Has(RuleKinds.Windows | RuleKinds.Breaks | RuleKinds.Durations))
            return true;

        double leastWorkload = rules.Clock.WorkloadHours.Skip(1).Take(region.MaxStops).Min();
        return rules.Instance.Has(RuleKinds.Shifts) && leastWorkload + region.Couriers.Min(rules.Offset) < 0;
    }
}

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

        // Rules that go by the same times share their segments, which are then laid only once.
        LegSegments? unbuffered = null;
        LegSegments Segments(Rules times) => new(region, new Timetable(region, times), pool);
        LegSegments Unbuffered() => unbuffered ??= Segments(rules.Unbuffered);
        if (NeedsTimeline(region))
        {
            bool hasBuffer = rules.Unbuffered != rules;
            LegSegments segments = hasBuffer ? Segments(rules) : Unbuffered();
            yield return new TimeRule(region, segments, model);

            // Without its buffer a route may meet another window or need a break, and it must be sound that way too.
            if (hasBuffer && (segments.Table.HasChoices || instance.Has(RuleKinds.Breaks)))
                yield return new TimeRule(region, Unbuffered(), model);
        }

        if (rules.Goal.Objective == Objective.OnTime && instance.TimeModel.SpreadHours is { } spread)
            yield return new LateRiskRule(region, Unbuffered(), spread);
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

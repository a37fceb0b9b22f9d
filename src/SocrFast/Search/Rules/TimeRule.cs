using System.Runtime.Intrinsics;

namespace SocrFast.Search;

/// <summary>Windows, shifts, deadlines and breaks.</summary>
internal sealed class TimeRule(Region region, LegSegments segments, CostModel model) : IOrderRule
{
    /// <summary>The share of a time that single precision may get wrong over a route.</summary>
    private const float Blur = 2e-6f;

    private readonly Scheduler _scheduler = new(segments.Table, region.MaxStops);

    public void Assess(int courier, ReadOnlySpan<int> nodes, ref Terms terms)
    {
        Schedule schedule = _scheduler.Of(courier, nodes, terms.Calm);
        terms.Late += Terms.Breach(model.StopsPerHour * (schedule.Lateness - Rules.Slack));
    }

    /// <summary>Leaves out the break, and the gaps between a stop's windows.</summary>
    public void PriceLegs(in Insertion insertion, in Weights weights, RawSpan<float> prices)
    {
        int route = insertion.Route;
        Timetable table = segments.Table;
        double handling = table.Handling(route, insertion.LegCount, insertion.Calm);
        TimeSegments visit = segments.Lay(insertion);
        var deadline = Vector256.Create((float)(table[route].Deadline - double.MinNative(0, handling)));
        float perHour = (float)(weights.Late * model.StopsPerHour);
        for (int first = 0; first < insertion.LegCount; first += Lanes.Count)
        {
            (Vector256<float> there, Vector256<float> onward) = segments.Detours(insertion, first);
            TimeSegments whole = segments.Heads(route, first).Then(there, visit).Then(onward, segments.Tails(route, first));
            Vector256<float> overtime = Vector256.MaxNative(Vector256<float>.Zero, whole.Duration - deadline);
            Vector256<float> lateness = Vector256.MaxNative(Vector256<float>.Zero, whole.Warp + overtime - whole.Earliest * Blur);
            prices.Store(first, prices.Load(first) + lateness * perHour);
        }
    }

    public void Forget(int route) => segments.Forget(route);
}

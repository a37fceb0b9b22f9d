using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SocrFast.Search;

/// <summary>The part of the objective ontime that <see cref="LateChances"/> defines: the cost of the expected late stops.</summary>
internal sealed class LateRiskRule(Region region, LegSegments segments, double spread) : IOrderRule
{
    private readonly Scheduler _scheduler = new(segments.Table, region.MaxStops);
    private readonly double _lateCost = region.Rules.Goal.LateCost;

    public void Assess(int courier, ReadOnlySpan<int> nodes, ref Terms terms)
    {
        Timetable table = segments.Table;
        ref readonly Workday day = ref table[courier];
        Schedule schedule = _scheduler.Of(courier, nodes, terms.Calm, endsFirst: true);
        var forecast = new LateChances(schedule.Depart, Math.Min(day.Shift.Closes, schedule.Depart + day.Deadline), spread);
        double planned = schedule.Depart;
        for (int position = 1; position < nodes.Length - 1; position++)
        {
            int stop = nodes[position];
            double travel = table.Travel(nodes[position - 1], stop);
            double dwell = _scheduler.Pace + table.Service(stop);
            Period window = table.WindowAt(stop, planned + travel);
            planned = double.MaxNative(planned + travel, window.Opens) + dwell;
            forecast.Arrive(travel, window);
            forecast.Serve(window, dwell);
            if (position == schedule.BreakAfter)
            {
                planned = double.MaxNative(planned, day.BreakWindow.Opens) + day.BreakHours;
                forecast.Rest(day.BreakWindow, day.BreakHours);
            }
        }

        terms.Curve += _lateCost * forecast.LateStops;
    }

    /// <summary>Adds to the present risk a guess at the stop's own, and at the rise in that of the tightest stop after it.</summary>
    public void PriceLegs(in Insertion insertion, in Weights weights, RawSpan<float> prices)
    {
        TimeSegments visit = segments.Lay(insertion);
        var present = Vector256.Create((float)insertion.Curve);
        for (int first = 0; first < insertion.LegCount; first += Lanes.Count)
        {
            (Vector256<float> there, Vector256<float> onward) = segments.Detours(insertion, first);
            TimeSegments head = segments.Heads(insertion.Route, first);
            TimeSegments served = head.Then(there, visit);
            Vector256<float> deviation = Vector256.Sqrt(Vector256.MaxNative(served.Busy, Vector256.Create(1e-6f))) * (float)spread;
            Vector256<float> own = RoughChance(visit.Latest - head.Earliest - there, deviation);

            // The leg that the stop replaces is at least as long as the difference of its two.
            Vector256<float> latest = segments.Tails(insertion.Route, first).Latest;
            Vector256<float> before = RoughChance(latest - head.Earliest - Vector256.Abs(there - onward), deviation);
            Vector256<float> after = RoughChance(latest - served.Earliest - onward, deviation);
            prices.Store(first, prices.Load(first) + present + (own + after - before) * (float)_lateCost);
        }
    }

    public void Forget(int route) => segments.Forget(route);

    /// <summary>The chance of using up some slack: a cubic that follows the normal tail, and ends at three deviations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> RoughChance(Vector256<float> slack, Vector256<float> deviation)
    {
        Vector256<float> one = Vector256<float>.One;
        Vector256<float> nearness = Vector256.ClampNative(one - slack / (deviation * 3), Vector256<float>.Zero, one);
        return nearness * nearness * nearness * 0.5f;
    }
}

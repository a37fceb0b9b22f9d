using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SocrFast.Search;

/// <summary>Eight <see cref="TimeSegment"/>s, in single precision.</summary>
internal readonly record struct TimeSegments(
    Vector256<float> Busy, Vector256<float> Warp, Vector256<float> Earliest, Vector256<float> Latest)
{
    public Vector256<float> Duration
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector256.MaxNative(Busy, Earliest - Latest) + Warp;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TimeSegments Of(in TimeSegment one) => new(
        Vector256.Create((float)one.Busy),
        Vector256.Create((float)one.Warp),
        Vector256.Create((float)one.Earliest),
        Vector256.Create((float)one.Latest));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegments Then(Vector256<float> travel, in TimeSegments next)
    {
        Vector256<float> arrival = Earliest + travel;
        Vector256<float> begin = Vector256.MinNative(arrival, next.Latest);
        Vector256<float> warp = arrival - begin;
        return new TimeSegments(
            Busy + (travel + next.Busy - warp),
            Warp + (next.Warp + warp),
            Vector256.MaxNative(next.Earliest, begin + next.Busy),
            Vector256.MinNative(Latest, next.Latest - travel + warp - Busy));
    }
}

/// <summary>For each leg of each route, the segments before and after it. They are laid when asked for, and kept while they hold.</summary>
internal sealed class LegSegments(Region region, Timetable table, Pool pool)
{
    /// <summary>A block of eight legs has a vector for each of the four figures of its heads, and then of its tails.</summary>
    private const int Half = 4 * Lanes.Count;
    private const int FiguresPerLeg = 8;

    private readonly int _stride = FiguresPerLeg * region.Stride;
    private readonly float[] _figures = pool.Rent<float>(FiguresPerLeg * region.Stride * region.CourierCount);

    /// <summary>The pace at which each route was laid, or NaN.</summary>
    private readonly double[] _paces = Array.ConvertAll(region.Couriers, _ => double.NaN);

    public Timetable Table => table;

    public void Forget(int route) => _paces.At(route) = double.NaN;

    /// <summary>Lays a route at the pace that it would have with one more stop.</summary>
    /// <returns>The visit to that stop.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegments Lay(in Insertion insertion)
    {
        double pace = double.MaxNative(0, table.Handling(insertion.Route, insertion.LegCount, insertion.Calm)) / insertion.LegCount;
        if (_paces.At(insertion.Route) != pace)
            LayAfresh(insertion.Route, insertion.Nodes, insertion.LegCount, pace);
        return TimeSegments.Of(Visit(insertion.Stop, pace));
    }

    /// <summary>The hours to a stop and on from it, were it put into each of the eight legs from <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector256<float> There, Vector256<float> Onward) Detours(in Insertion insertion, int first)
    {
        Vector256<float> there = Lanes.Gather(table.Legs.Into(insertion.Stop), insertion.Nodes.From(first));
        Vector256<float> onward = Lanes.Gather(table.Legs.From(insertion.Stop), insertion.Nodes.From(first + 1));
        return (there * (float)table.HoursPerLeg, onward * (float)table.HoursPerLeg);
    }

    /// <summary>The route up to each of the eight legs from <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegments Heads(int route, int first) => Load(_figures.Raw(route * _stride + FiguresPerLeg * first));

    /// <summary>The route after each of the eight legs from <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegments Tails(int route, int first) => Load(_figures.Raw(route * _stride + FiguresPerLeg * first + Half));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TimeSegments Load(RawSpan<float> block) =>
        new(block.Load(0), block.Load(Lanes.Count), block.Load(2 * Lanes.Count), block.Load(3 * Lanes.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(RawSpan<float> figures, int leg, in TimeSegment segment)
    {
        RawSpan<float> lane = figures.From(FiguresPerLeg * (leg & -Lanes.Count) + (leg & (Lanes.Count - 1)));
        lane[0] = (float)segment.Busy;
        lane[Lanes.Count] = (float)segment.Warp;
        lane[2 * Lanes.Count] = (float)segment.Earliest;
        lane[3 * Lanes.Count] = (float)segment.Latest;
    }

    private void LayAfresh(int route, RawSpan<int> nodes, int legs, double pace)
    {
        _paces.At(route) = pace;
        RawSpan<float> heads = _figures.Raw(route * _stride);
        RawSpan<float> tails = heads.From(Half);
        TimeSegment head = TimeSegment.Visit(table[route].Shift, 0);
        TimeSegment tail = head;
        Store(heads, 0, head);
        Store(tails, legs - 1, tail);

        // Neither pass waits for the other, so the processor runs them side by side.
        for (int ahead = 1, back = legs - 1; ahead < legs; ahead++, back--)
        {
            head = head.Then(table.Travel(nodes[ahead - 1], nodes[ahead]), Visit(nodes[ahead], pace));
            tail = Visit(nodes[back], pace).Then(table.Travel(nodes[back], nodes[back + 1]), tail);
            Store(heads, ahead, head);
            Store(tails, back - 1, tail);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TimeSegment Visit(int stop, double pace) => TimeSegment.Visit(table.Span(stop), pace + table.Service(stop));
}

using System.Runtime.CompilerServices;

namespace SocrFast.Search;

/// <summary>How a route is driven. Its times are those of <see cref="Timeline"/> whenever it is not late.</summary>
/// <param name="Lateness">The hours by which it misses its limits, in all.</param>
/// <param name="Depart">When it starts.</param>
/// <param name="Finish">When it ends.</param>
/// <param name="BreakAfter">How many stops come before the break, or 0 for no break.</param>
internal readonly record struct Schedule(double Lateness, double Depart, double Finish, int BreakAfter)
{
    public bool IsLate => Lateness > Rules.Slack;
}

/// <summary>Finds a route's schedule by joining its <see cref="TimeSegment"/>s. One thread at a time.</summary>
internal sealed class Scheduler(Timetable table, int maxStops)
{
    /// <summary>Two times that are nearer than this are one.</summary>
    private const double Instant = 1e-9;

    /// <summary>The route from its start to each stop, with no break.</summary>
    private readonly TimeSegment[] _heads = new TimeSegment[maxStops + 1];
    private double _depart;
    private double _deadline;

    /// <summary>The hours that each stop of the last route has of its handling.</summary>
    public double Pace { get; private set; }

    /// <summary>The last route's handling, if below 0: that comes off its hours.</summary>
    public double Credit { get; private set; }

    /// <summary>A schedule of least lateness.</summary>
    /// <param name="courier">Who drives the route.</param>
    /// <param name="nodes">Its start, at least one stop, and its end.</param>
    /// <param name="calm">Its CALM.</param>
    /// <param name="endsFirst">Whether to go on to the one that is driven, when several places suit the break.</param>
    public Schedule Of(int courier, ReadOnlySpan<int> nodes, double calm, bool endsFirst = false)
    {
        ref readonly Workday day = ref table[courier];
        int stops = nodes.Length - 2;
        double handling = table.Handling(courier, stops, calm);
        Pace = double.MaxNative(0, handling) / stops;
        Credit = double.MinNative(0, handling);
        _deadline = day.Deadline - Credit;

        double firstLeg = table.Travel(nodes[0], nodes[1]);
        _depart = double.MaxNative(day.Shift.Opens, table.WindowAt(nodes[1], day.Shift.Opens + firstLeg).Opens - firstLeg);
        TimeSegment head = TimeSegment.Visit(day.Shift, 0);
        for (int position = 1; position <= stops; position++)
        {
            head = Extend(head, nodes.At(position - 1), nodes.At(position));
            _heads.At(position) = head;
        }

        Schedule unbroken = Close(Home(head, nodes, day), nodes, day, breakAfter: 0);
        double missed = double.MinNative(day.BreakWindow.Opens - unbroken.Depart, unbroken.Finish - day.BreakWindow.Closes);
        bool mayHelp = day.BreakHours > 0 && MayGainByLaterStart(unbroken);
        return missed > Rules.Slack || mayHelp ? WithBreak(nodes, day, unbroken, Math.Max(0, missed), endsFirst) : unbroken;
    }

    /// <summary>A start that the deadline has put back misses some windows, and may yet meet others of the same stops.</summary>
    private bool MayGainByLaterStart(in Schedule schedule) => table.HasChoices && schedule.IsLate && schedule.Depart > _depart;

    /// <summary>Tries the break from the last stop that ends in time for it, backwards.</summary>
    private Schedule WithBreak(ReadOnlySpan<int> nodes, in Workday day, Schedule unbroken, double missed, bool endsFirst)
    {
        int after = nodes.Length - 2;
        while (after > 1 && _heads[after].Earliest > day.BreakWindow.Closes + Rules.Slack)
            after--;

        Schedule best = unbroken with { Lateness = unbroken.Lateness + missed };
        var tail = new Tail(nodes.Length - 1, TimeSegment.Visit(day.Shift, 0));
        for (; after > 0; after--)
        {
            // Which of several windows a stop meets may depend on the break, so the tail ends at such a stop.
            while (tail.First > after + 1 && !table.HasChoicesAt(nodes[tail.First - 1]))
                tail = Lengthen(tail, nodes);

            Schedule broken = BreakAfter(after, tail, nodes, day);
            bool areBothInTime = !broken.IsLate && !best.IsLate;
            if (areBothInTime ? broken.Finish <= best.Finish + Instant : broken.Lateness < best.Lateness)
                best = broken;

            if (MayGainByLaterStart(best))
                continue;

            // Once the courier must wait for the break however late they start, an earlier one only leaves more to do after it.
            TimeSegment head = _heads[after];
            double reached = table.HasDeadlines ? Math.Max(head.Earliest, head.Latest + head.Busy) : head.Earliest;
            bool isSettled = best.Lateness <= unbroken.Lateness + Instant || reached <= day.BreakWindow.Opens;
            if (isSettled && (!endsFirst || best.IsLate || broken.Finish > best.Finish + Instant && reached <= day.BreakWindow.Opens))
                break;
        }

        return best;
    }

    private Schedule BreakAfter(int stops, in Tail tail, ReadOnlySpan<int> nodes, in Workday day)
    {
        TimeSegment head = _heads[stops].Then(0, TimeSegment.Visit(day.BreakWindow, day.BreakHours));
        for (int position = stops + 1; position < tail.First; position++)
            head = Extend(head, nodes.At(position - 1), nodes.At(position));
        return Close(head.Then(table.Travel(nodes[tail.First - 1], nodes[tail.First]), tail.Segment), nodes, day, stops);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TimeSegment Extend(in TimeSegment head, int last, int stop)
    {
        double travel = table.Travel(last, stop);
        Period window = table.WindowAt(stop, head.Earliest + travel);
        return head.Then(travel, TimeSegment.Visit(window, Pace + table.Service(stop)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Tail Lengthen(in Tail tail, ReadOnlySpan<int> nodes)
    {
        int stop = nodes[tail.First - 1];
        TimeSegment visit = TimeSegment.Visit(table.Span(stop), Pace + table.Service(stop));
        return new Tail(tail.First - 1, visit.Then(table.Travel(stop, nodes[tail.First]), tail.Segment));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TimeSegment Home(in TimeSegment head, ReadOnlySpan<int> nodes, in Workday day) =>
        head.Then(table.Travel(nodes[^2], nodes[^1]), TimeSegment.Visit(day.Shift, 0));

    /// <summary>Schedules a whole route, which starts later by as much as it would otherwise pass its deadline.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Schedule Close(in TimeSegment route, ReadOnlySpan<int> nodes, in Workday day, int breakAfter)
    {
        double lateness = route.Warp + double.MaxNative(0, route.Duration - _deadline);
        double depart = double.MaxNative(_depart, route.Earliest - _deadline);
        var schedule = new Schedule(lateness, depart, double.MaxNative(route.Earliest, depart + route.Busy), breakAfter);
        return MayGainByLaterStart(schedule) ? InLaterWindows(schedule, nodes, day) : schedule;
    }

    private Schedule InLaterWindows(Schedule late, ReadOnlySpan<int> nodes, in Workday day)
    {
        TimeSegment head = TimeSegment.Visit(new Period(late.Depart, late.Depart), 0);
        for (int position = 1; position < nodes.Length - 1; position++)
        {
            head = Extend(head, nodes[position - 1], nodes[position]);
            if (position == late.BreakAfter)
                head = head.Then(0, TimeSegment.Visit(day.BreakWindow, day.BreakHours));
        }

        TimeSegment route = Home(head, nodes, day);
        double lateness = route.Warp + Math.Max(0, route.Duration - _deadline);
        return lateness < late.Lateness ? late with { Lateness = lateness, Finish = route.Earliest } : late;
    }

    /// <summary>A route from one position to its end.</summary>
    private readonly record struct Tail(int First, TimeSegment Segment);
}

using System.Runtime.CompilerServices;

namespace SocrFast.Search;

/// <summary>The limits of one courier's day.</summary>
/// <param name="Shift">When the route may start and end.</param>
/// <param name="Deadline">The most hours from start to end.</param>
/// <param name="BreakWindow">When the break may begin; always, for a courier who has none.</param>
/// <param name="BreakHours">How long the break is.</param>
/// <param name="Offset">The courier's own part of a route's handling.</param>
internal readonly record struct Workday(Period Shift, double Deadline, Period BreakWindow, double BreakHours, double Offset);

/// <summary>What <see cref="Rules"/> says of time, for the nodes and couriers of one region.</summary>
internal sealed class Timetable
{
    private readonly Period[] _spans;
    private readonly Period[]?[] _windows;
    private readonly double[] _service;
    private readonly double[] _workload;
    private readonly Workday[] _workdays;

    public Timetable(Region region, Rules rules)
    {
        Legs = region.Durations ?? region.Legs;
        HoursPerLeg = region.Durations is null ? rules.Clock.HoursPerKm : 1;
        HoursPerCalm = rules.Clock.HoursPerCalm;
        _service = region.Service;
        _workload = [.. rules.Clock.WorkloadHours.Take(region.MaxStops + 1)];
        _workdays = Array.ConvertAll(region.Couriers, courier => WorkdayOf(rules, courier));

        Period[][] windows = Array.ConvertAll(region.Layout.Nodes, node => rules.WindowsAt(node).ToArray());
        _spans = Array.ConvertAll(windows, all => new Period(all[0].Opens, all.Max(window => window.Closes)));
        _windows = Array.ConvertAll(windows, all => all.Length > 1 ? all : null);
        HasChoices = Array.Exists(windows, all => all.Length > 1);
        HasDeadlines = Array.Exists(_workdays, day => day.Deadline < day.Shift.Closes - day.Shift.Opens);
    }

    /// <summary>The legs, which <see cref="HoursPerLeg"/> turns into hours.</summary>
    public LegTable Legs { get; }

    public double HoursPerLeg { get; }

    public double HoursPerCalm { get; }

    /// <summary>Whether any stop has several windows.</summary>
    public bool HasChoices { get; }

    /// <summary>Whether any deadline is shorter than its shift.</summary>
    public bool HasDeadlines { get; }

    public ref readonly Workday this[int courier] => ref _workdays.At(courier);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Travel(int from, int to) => HoursPerLeg * Legs[from, to];

    /// <summary>The hours that a route's stops share evenly, which may be below 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Handling(int courier, int stops, double calm) => _workload.At(stops) + this[courier].Offset + HoursPerCalm * calm;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Service(int stop) => _service.At(stop);

    /// <summary>From the opening of a stop's first window to the close of its last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Period Span(int stop) => _spans.At(stop);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasChoicesAt(int stop) => _windows.At(stop) is not null;

    /// <summary>The window that a courier meets who arrives at some time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Period WindowAt(int stop, double arrival) =>
        HasChoices && _windows.At(stop) is { } windows ? WindowTable.FirstOpen(windows, arrival) : Span(stop);

    private static Workday WorkdayOf(Rules rules, int courier)
    {
        CourierBreak? rest = rules.Instance.Couriers[courier].Break;
        Period breakWindow = rest is null ? Period.Always : Period.Of(rest.Window);
        return new Workday(rules.Shift(courier), rules.Deadline(courier), breakWindow, rest?.Hours ?? 0, rules.Offset(courier));
    }
}

using SocrFast.Learning;
using static SocrFast.Wording;

namespace SocrFast.Formats.Tables;

/// <summary>How long things take where no model or table says, and the line that tells the user so.</summary>
internal sealed class Assumptions
{
    private const double UsualKmh = 25, UsualServiceMinutes = 5, SpreadMinutes = 15;

    private readonly FleetModel? _model;
    private readonly StopTableSettings _settings;
    private readonly bool _hasServiceColumn;
    private readonly double _serviceMinutes;

    public Assumptions(FleetModel? model, StopTableSettings settings, bool hasServiceColumn)
    {
        _model = model;
        _settings = settings;
        _hasServiceColumn = hasServiceColumn;
        _serviceMinutes = settings.ServiceMinutes ?? (model is null ? UsualServiceMinutes : 0);
        SpeedKmh = settings.SpeedKmh ?? UsualKmh;
    }

    public double SpeedKmh { get; }

    /// <summary>The time of a stop that gives none, less any that the time model holds.</summary>
    public double ServiceHours => IsServiceInModel ? 0 : _serviceMinutes / 60;

    /// <summary>Where all stops take as long, the time model says so, and every method can plan the day.</summary>
    private bool IsServiceInModel => _model is null && !_hasServiceColumn;

    public static void Validate(StopTableSettings settings)
    {
        void Require(bool isSound, string property, double? value, string cure)
        {
            if (value is { } number && !isSound)
                throw new InputException($"{settings.Names.Of(property)} is {Number(number)}. {cure}");
        }

        Require(settings.DeadlineHours is > 0 and <= Limits.Magnitude, nameof(settings.DeadlineHours), settings.DeadlineHours,
            "Give the most hours that a route may take, above 0.");
        Require(settings.SpeedKmh is >= 0.1 and <= 1000, nameof(settings.SpeedKmh), settings.SpeedKmh, "Give km/h, from 0.1 to 1000.");
        Require(settings.ServiceMinutes is >= 0 and <= 1440, nameof(settings.ServiceMinutes), settings.ServiceMinutes,
            "Give minutes, from 0 to 1440.");
    }

    public InstanceDefinition Day(List<Stop> stops, Courier[] couriers)
    {
        if (_model is not null)
            return _model.Day(stops, couriers);

        double each = IsServiceInModel ? _serviceMinutes / 60 : 0;
        double[] workload = [.. Enumerable.Range(0, stops.Count + 1).Select(count => count * each)];
        return new InstanceDefinition
        {
            TimeModel = new TimeModel(1 / SpeedKmh, 0, workload) { SpreadHours = SpreadMinutes / 60 },
            Stops = stops,
            Couriers = couriers,
        };
    }

    /// <summary>Tells what was assumed, and warns where that is unlikely to give the plan that is wanted.</summary>
    /// <param name="day">The finished day.</param>
    /// <param name="withoutService">How many of its stops gave no time of their own.</param>
    /// <param name="warn">Hears the warnings.</param>
    public void Tell(InstanceDefinition day, int withoutService, Action<string> warn)
    {
        string? speedUse = SpeedUse(day);
        if (_settings.SpeedKmh is not null && speedUse is null)
        {
            string source = day.Durations is not null && !_settings.IsOnRoads ? "the table of durations"
                : _model is null ? "the routing server"
                : "the model";
            warn($"{Name(nameof(_settings.SpeedKmh))} changes nothing, since travel times come from {source}.");
        }

        if (MayBeginAtMidnight(day))
        {
            warn("nothing says when the day begins, so a stop with no opening time may be planned for midnight. "
                + $"Plan with {Name(nameof(SolveOptions.Depart))} 08:00 or the like, or give the couriers shifts.");
        }

        string[] assumed = [.. Assumed(day, speedUse, withoutService)];
        if (_model is null && assumed.Length > 0)
            _settings.Tell?.Invoke($"With no model, assumed {string.Join(", ", assumed)}.");
        if (_model is not null && day.Stops.Any(stop => stop.ServiceHours > 0))
            _settings.Tell?.Invoke("A stop's service time comes on top of the time that the model has learnt for it.");
        if (_model is null && IsUnlimited(day))
        {
            _settings.Tell?.Invoke("Nothing limits a route, so the shortest plan may leave couriers idle. "
                + $"To share the work, give {Name(nameof(_settings.DeadlineHours))}, or the objective balanced.");
        }
    }

    private static bool IsUnlimited(InstanceDefinition day) =>
        day.Couriers.Count > 1
        && day.Couriers.All(courier => courier is { DeadlineHours: null, Capacity: null, Capacities: null, Shift: null })
        && day.Stops.All(stop => stop is { Windows: null, AllowedCouriers: null });

    private bool MayBeginAtMidnight(InstanceDefinition day) =>
        _settings.DepartHours is null
        && day.Couriers.Any(courier => courier.Shift?.Opens is null)
        && (day.Stops.Any(stop => stop.Windows is not null) || day.Couriers.Any(courier => courier.Break is not null))
        && day.Stops.Any(stop => stop.Windows?[0].Opens is null);

    /// <summary>Words to follow the speed, or null if it plays no part.</summary>
    private string? SpeedUse(InstanceDefinition day)
    {
        if (_settings.DistancesPath is null && day.Distances is not null)
            return "to make km of the minutes";
        if (_model is not null || day.Durations is not null || _settings.IsOnRoads)
            return null;
        return day.Distances is null ? "along straight lines" : "over the table's km";
    }

    private IEnumerable<string> Assumed(InstanceDefinition day, string? speedUse, int withoutService)
    {
        if (speedUse is not null)
            yield return $"{Number(SpeedKmh)} km/h {speedUse} ({Name(nameof(_settings.SpeedKmh))})";
        if (withoutService > 0)
        {
            string where = _hasServiceColumn
                ? $"at {Count(withoutService, "stop")} with no time given"
                : "at each stop";
            yield return $"{Minutes(_serviceMinutes / 60)} {where} ({Name(nameof(_settings.ServiceMinutes))})";
        }

        if (!_settings.HasOwnSpread)
            yield return $"a spread of {Minutes(SpreadMinutes / 60)}";
        if (_settings.CouriersPath is null)
            yield return $"one courier ({Name(nameof(_settings.CouriersPath))})";
        if (day.Depot is null && day.Depots.Count == 0)
            yield return $"no depot ({Name(nameof(_settings.Depot))})";
    }

    private string Name(string property) => _settings.Names.Of(property);
}

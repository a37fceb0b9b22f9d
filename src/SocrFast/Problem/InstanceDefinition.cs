namespace SocrFast;

/// <summary>A part of an instance. Each may carry the user's own data, which planning never reads.</summary>
public abstract record InstancePart
{
    /// <summary>The user's own data, as JSON text.</summary>
    public string? Meta { get; init; }
}

/// <summary>An area of the city.</summary>
/// <param name="Id">Its name, unique among districts.</param>
/// <param name="Place">Its centre. It may be left out when district distances are given.</param>
public sealed record District(string Id, Place? Place = null) : InstancePart;

/// <summary>Where every route starts.</summary>
/// <param name="Place">It may be left out when a distance matrix is given.</param>
public sealed record Depot(Place? Place = null) : InstancePart;

/// <summary>A delivery.</summary>
/// <param name="Id">Its name, unique among stops.</param>
/// <param name="Place">It may be left out when a distance matrix is given.</param>
public sealed record Stop(string Id, Place? Place = null) : InstancePart
{
    /// <summary>The id of its district; the nearest, when left out.</summary>
    public string? District { get; init; }

    /// <summary>How much of a courier's capacity it takes.</summary>
    public double Demand { get; init; } = 1;

    /// <summary>The ids of the only couriers who may serve it; anyone, when left out.</summary>
    public IReadOnlyList<string>? AllowedCouriers { get; init; }
}

/// <summary>Someone who drives one route.</summary>
/// <param name="Id">Their name, unique among couriers.</param>
public sealed record Courier(string Id) : InstancePart
{
    /// <summary>The most hours that their route may take.</summary>
    public double? DeadlineHours { get; init; }

    /// <summary>The most demand that their route may carry.</summary>
    public double? Capacity { get; init; }

    /// <summary>How much longer than the fleet's mean they take over a route.</summary>
    public double OffsetHours { get; init; }

    /// <summary>Their past stops by district id, in any scale. Without it they are at home everywhere.</summary>
    public IReadOnlyDictionary<string, double>? Familiarity { get; init; }
}

/// <summary>A route's hours: workload hours + the courier's offset + a rate for km + a rate for CALM.</summary>
/// <param name="HoursPerKm">The rate for distance.</param>
/// <param name="HoursPerCalm">The rate for unfamiliar ground.</param>
/// <param name="WorkloadHours">The hours of 0, 1, 2, ... stops. Its length caps a route's stops.</param>
public sealed record TimeModel(double HoursPerKm, double HoursPerCalm, IReadOnlyList<double> WorkloadHours) : InstancePart
{
    /// <summary>The predicted hours of a route: never below 0, and 0 for no stops. Past the table, its last entry serves.</summary>
    public double Hours(int stops, double km, double calm, double offsetHours = 0) =>
        stops == 0
            ? 0
            : Math.Max(0, WorkloadHours[Math.Min(stops, WorkloadHours.Count - 1)] + offsetHours + HoursPerKm * km + HoursPerCalm * calm);
}

/// <summary>The usual assumption that time follows distance, by which <see cref="Objective.Vrpd"/> plans.</summary>
/// <param name="ConstantHours">The hours of any route, before its km.</param>
/// <param name="HoursPerKm">The rate for distance.</param>
public sealed record DistanceOnlyModel(double ConstantHours, double HoursPerKm) : InstancePart;

/// <summary>A day's routing problem as its author states it. <see cref="Instance"/> validates it.</summary>
public sealed record InstanceDefinition : InstancePart
{
    /// <summary>A label, which plans repeat.</summary>
    public string Name { get; init; } = "";

    /// <summary>How long a route takes.</summary>
    public required TimeModel TimeModel { get; init; }

    /// <summary>The model that <see cref="Objective.Vrpd"/> needs.</summary>
    public DistanceOnlyModel? DistanceOnlyModel { get; init; }

    /// <summary>Who can drive.</summary>
    public required IReadOnlyList<Courier> Couriers { get; init; }

    /// <summary>The areas of the city. There may be none, when no courier has familiarity.</summary>
    public IReadOnlyList<District> Districts { get; init; } = [];

    /// <summary>The km between districts, in place of those between their centres.</summary>
    public DistanceMatrix? DistrictDistances { get; init; }

    /// <summary>What is to be delivered.</summary>
    public required IReadOnlyList<Stop> Stops { get; init; }

    /// <summary>Without a depot, a route runs from its first stop to its last.</summary>
    public Depot? Depot { get; init; }

    /// <summary>Whether the leg back to the depot counts.</summary>
    public bool ReturnToDepot { get; init; } = true;

    /// <summary>The km of every leg, in place of those between places: the depot first, if there is one, then the stops.</summary>
    public DistanceMatrix? Distances { get; init; }

    /// <summary>Whether legs between places are rounded to whole numbers, halves up, as in CVRPLIB.</summary>
    public bool RoundLegs { get; init; }
}

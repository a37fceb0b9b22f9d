using static SocrFast.Setting;

namespace SocrFast.Learning;

/// <summary>How a log becomes routes and districts.</summary>
public record HistoryOptions
{
    /// <summary>Where deliveries name no route, a longer pause than this starts a new one.</summary>
    public TimeSpan RouteGap { get; init; } = TimeSpan.FromMinutes(120);

    /// <summary>How many districts to find, when no delivery names one.</summary>
    public int Districts { get; init; } = 35;

    /// <summary>The seed of that clustering.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Use only this many of the latest routes, for familiarity and times alike.</summary>
    public int? Recent { get; init; }

    /// <summary>Use only the routes that start on this day or later, for familiarity and times alike.</summary>
    public DateOnly? Since { get; init; }

    /// <summary>The user's own km between the log's districts, in place of those between their centres.</summary>
    internal DistrictDistances? DistrictDistances { get; init; }

    internal virtual void Validate()
    {
        Require(RouteGap > TimeSpan.Zero, "route-gap", RouteGap.TotalMinutes, "Give a number of minutes above 0.");
        RequireCount("districts", Districts, 1, Limits.Districts);
        Require(Recent is null or > 0, "recent", Recent, "Give a number of routes, 1 or more.");
    }
}

/// <summary>How a model is learned from a log.</summary>
public sealed record FitOptions : HistoryOptions
{
    /// <summary>Fit an effect for each calendar month. Planning takes their mean.</summary>
    public bool TimeEffects { get; init; }

    /// <summary>Give each courier an offset, for being faster or slower than the fleet.</summary>
    public bool CourierEffects { get; init; }

    /// <summary>The most stops that the model allows on a route.</summary>
    public int MaxStops { get; init; } = 40;

    internal override void Validate()
    {
        base.Validate();
        RequireCount("max-stops", MaxStops, 1, Limits.Stops);
    }
}

/// <summary>The km between named districts.</summary>
/// <param name="Name">What messages call them, such as their file's name.</param>
/// <param name="Ids">The districts, in the order of the matrix.</param>
/// <param name="Km">From the row's district to the column's.</param>
internal sealed record DistrictDistances(string Name, IReadOnlyList<string> Ids, DistanceMatrix Km);

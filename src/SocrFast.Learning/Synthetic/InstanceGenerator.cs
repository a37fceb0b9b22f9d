using SocrFast.Calm;

namespace SocrFast.Learning.Synthetic;

/// <summary>
/// Makes a solvable instance. With 20 to 40 stops it is like the paper's medium ones (Table 14), and with 80 to 100 like its
/// large ones (Table 15). It never calls the search, so tuning the search changes no instance.
/// </summary>
internal sealed record InstanceGenerator
{
    public const double UsualCalmEffect = 0.005;
    public const int UsualStops = 100, UsualMostStops = 40;

    private const int UsualStopsPerRoute = 18, PastStops = 500;
    private const double SpreadKm = 1.9;

    public int Stops { get; init; } = UsualStops;

    /// <summary>One for every 18 stops, when left out.</summary>
    public int? Couriers { get; init; }

    public int Districts { get; init; } = City.UsualDistricts;

    public double CalmEffect { get; init; } = UsualCalmEffect;

    public bool HasDepot { get; init; }

    public bool IsGeographic { get; init; }

    public long Seed { get; init; } = 1;

    public static int CouriersFor(int stops) => Math.Max(Math.Min(stops, 2), (stops + UsualStopsPerRoute / 2) / UsualStopsPerRoute);

    public static void RequireCalmEffect(double value) =>
        Setting.Require(value is >= 0 and <= 0.05, "calm-effect", value, "Give the hours that a unit of CALM (one stop, one km from familiar ground) adds, from 0 to 0.05.");

    /// <summary>The instance, and routes that prove it solvable.</summary>
    public (InstanceDefinition Instance, Route[] Routes) Generate()
    {
        int couriers = Couriers ?? CouriersFor(Stops);
        Setting.RequireCount("stops", Stops, 1, Limits.Stops);
        Setting.RequireCount("couriers", couriers, 1, Limits.Couriers);
        Setting.RequireCount("districts", Districts, 1, Limits.Districts);
        RequireCalmEffect(CalmEffect);

        var dice = new Dice(Seed);
        var city = new City(Districts, IsGeographic, dice);

        // A small crew shares one part of the city, so that their grounds overlap.
        int[] homes = [.. city.Around(dice.Below(Districts)).Take(2 + 2 * couriers)];
        int[] turns = dice.Permutation(homes.Length);
        (int District, double Stops)[][] pasts =
            [.. Enumerable.Range(0, couriers).Select(courier => Past(city.Ground(homes[turns[courier % turns.Length]], dice.Between(10, 16), dice)))];
        Place? depot = HasDepot ? city.Scatter(homes[0], SpreadKm, dice) : null;
        int mostStops = Math.Max(UsualMostStops, (int)Math.Ceiling(1.25 * Stops / couriers));
        var time = new TimeModel(0.01, CalmEffect, [.. Enumerable.Range(0, mostStops + 1).Select(Workload)]);
        var day = SyntheticDay.Deal(city, [.. pasts.Select(past => Familiarity.Of(past))], time, depot, Stops, SpreadKm, dice);

        double deadline = Math.Ceiling(100 * day.LongestHours + 1e-3) / 100;
        var instance = new InstanceDefinition
        {
            Name = FormattableString.Invariant($"synthetic-n{Stops}-k{couriers}-seed{Seed}"),
            TimeModel = time,
            DistanceOnlyModel = DistanceOnly(day, deadline),
            Districts = city.Districts,
            Stops = day.Stops,
            Depot = depot is null ? null : new Depot(depot),
            Couriers = [.. pasts.Select((past, index) => new Courier($"c{index + 1}")
            {
                DeadlineHours = deadline,
                Familiarity = past.ToDictionary(entry => city.Districts[entry.District].Id, entry => entry.Stops),
            })],
        };
        return (instance, [.. day.Routes.Select((stops, index) => new Route(instance.Couriers[index].Id, stops)).Where(route => route.Stops.Count > 0)]);
    }

    private static (int District, double Stops)[] Past(Familiarity ground) =>
        [.. ground.Districts.Zip(ground.Shares, (district, share) => (district, Stops: Math.Round(PastStops * share))).Where(entry => entry.Stops > 0)];

    /// <summary>Model (6) of the paper's Table 12, but never under 6 minutes a stop.</summary>
    private static double Workload(int stops) => Math.Round(Math.Max(0.1 * stops, -1.848 - 0.071 * stops + 1.242 * Math.Sqrt(stops)), 4);

    /// <summary>The rate of the paper's Model (1), with the constant at which the farthest dealt route just keeps the deadline.</summary>
    private static DistanceOnlyModel DistanceOnly(SyntheticDay day, double deadline)
    {
        double rate = Math.Min(0.02, Math.Floor(1e4 * deadline / Math.Max(1, day.FarthestKm)) / 1e4);
        return new DistanceOnlyModel(Math.Floor(100 * (deadline - rate * day.FarthestKm)) / 100, rate);
    }
}

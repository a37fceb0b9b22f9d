namespace SocrFast.Tests.Support;

/// <summary>Small seeded instances with a random mix of every feature. Limits are tight, so some have no full plan.</summary>
internal static class RandomInstances
{
    public static Instance Create(int seed, int stops, int couriers)
    {
        var random = new Random(seed);
        bool Chance(double share) => random.NextDouble() < share;
        Place Anywhere() => Place.Planar(Math.Round(10 * random.NextDouble(), 2), Math.Round(10 * random.NextDouble(), 2));

        District[] districts = [.. Enumerable.Range(1, random.Next(1, 6)).Select(i => new District($"d{i}", Anywhere()))];
        string[] names = [.. Enumerable.Range(1, couriers).Select(i => $"c{i}")];
        bool demands = Chance(0.4), restricted = Chance(0.3), deadlines = Chance(0.8);
        double share = Math.Ceiling(stops / (double)couriers);
        Stop[] places = [.. Enumerable.Range(1, stops).Select(i => new Stop($"s{i}", Anywhere())
        {
            District = Chance(0.7) ? null : districts[random.Next(districts.Length)].Id,
            Demand = demands ? random.Next(1, 10) / 10.0 : 1,
            AllowedCouriers = restricted && Chance(0.3) ? [.. names.Where(_ => Chance(0.7))] : null,
        })];
        Depot? depot = Chance(0.5) ? new Depot(Anywhere()) : null;
        Place[] nodes = [.. (depot is null ? [] : new[] { depot.Place!.Value }), .. places.Select(stop => stop.Place!.Value)];
        double closed = Chance(0.3) ? 0.15 : 0;
        return new Instance(new InstanceDefinition
        {
            Name = $"random-{seed}",
            TimeModel = new TimeModel(0.02, Chance(0.8) ? 0.01 : 0,
                [.. Enumerable.Range(0, Chance(0.2) ? (int)share + 2 : stops + 2).Select(n => n == 0 ? 0 : 0.3 * Math.Sqrt(n) + 0.05 * random.NextDouble())]),
            DistanceOnlyModel = new DistanceOnlyModel(0.5, 0.03),
            Districts = districts,
            DistrictDistances = Chance(0.25) ? DistanceMatrix.Create(districts.Length, (a, b) => a == b ? 0 : random.Next(1, 9)) : null,
            Stops = places,
            Couriers = [.. names.Select(name => new Courier(name)
            {
                DeadlineHours = deadlines ? (0.3 * Math.Sqrt(share) + 0.1 * share + 0.15) * (0.9 + 0.6 * random.NextDouble()) : null,
                Capacity = demands ? Math.Round(0.5 * share * (1 + random.NextDouble()), 1) : null,
                OffsetHours = Chance(0.3) ? 0.2 * random.NextDouble() - 0.1 : 0,
                Familiarity = Chance(0.1) ? null : districts.Where((_, i) => i == 0 || Chance(0.6)).ToDictionary(district => district.Id, _ => (double)random.Next(1, 20)),
            })],
            Depot = depot,
            ReturnToDepot = Chance(0.7),
            Distances = Chance(0.35)
                ? DistanceMatrix.Create(nodes.Length, (a, b) => a == b ? 0 : Chance(closed) ? double.PositiveInfinity : nodes[a].KmTo(nodes[b]) * (0.5 + random.NextDouble()))
                : null,
        });
    }
}

using SocrFast.Calm;

namespace SocrFast.Learning.Synthetic;

/// <summary>A day's stops, with a plan that serves them all, and the most hours and km of any of its routes.</summary>
internal sealed record SyntheticDay(Stop[] Stops, string[][] Routes, double LongestHours, double FarthestKm)
{
    /// <summary>
    /// Deals out stops one at a time, each to the courier who would finish first and on that courier's ground.
    /// The routes thus end together, and a deadline just past the longest leaves little slack.
    /// </summary>
    public static SyntheticDay Deal(City city, IReadOnlyList<Familiarity> crew, TimeModel time, Place? depot, int stopCount, double spreadKm, Dice dice)
    {
        // Ids are shuffled, or their order would give the plan away.
        int[] position = dice.Permutation(stopCount);
        var stops = new Stop[stopCount];
        var simplex = new TransportSimplex(city.DistrictKm);
        Shift[] shifts = [.. crew.Select(known => new Shift(known, new GrowingRoute(depot)))];
        var waiting = new PriorityQueue<Shift, (double Hours, int Turn)>(shifts.Select((shift, index) => (shift, (0.0, index - shifts.Length))));
        for (int turn = 0; turn < stopCount; turn++)
        {
            Shift shift = waiting.Dequeue();
            int district = shift.NextDistrict(dice);
            Place place = city.Scatter(district, spreadKm, dice);
            Stop stop = stops[position[turn]] = new Stop($"s{position[turn] + 1}", place) { District = city.Districts[district].Id };
            shift.Stops.Add((stop.Id, district));
            shift.Route.Add(place, district);
            shift.Hours = time.Hours(shift.Route.Count, shift.Route.Km, shift.Route.Calm(shift.Known, simplex));
            if (shift.Route.Count < time.WorkloadHours.Count - 1)
                waiting.Enqueue(shift, (Math.Round(shift.Hours, 6), turn));
        }

        string[][] routes = [.. shifts.Select(shift => shift.Route.Order().Select(turn => shift.Stops[turn].Id).ToArray())];
        return new SyntheticDay(stops, routes, shifts.Max(shift => shift.Hours), shifts.Max(shift => shift.Route.Km));
    }

    private sealed class Shift(Familiarity known, GrowingRoute route)
    {
        /// <summary>A day's orders come in clumps: this many stops are drawn before the day's own pattern counts as much as habit.</summary>
        private const double Habit = 5;

        public Familiarity Known => known;

        public GrowingRoute Route => route;

        public List<(string Id, int District)> Stops { get; } = [];

        public double Hours { get; set; }

        public int NextDistrict(Dice dice) =>
            dice.Chance(Habit / (Habit + Stops.Count)) ? known.Districts[dice.Pick(known.Shares)] : Stops[dice.Below(Stops.Count)].District;
    }
}

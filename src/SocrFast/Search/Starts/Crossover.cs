namespace SocrFast.Search;

/// <summary>Makes a start from two plans, by putting some neighbouring routes of one in place of the most similar routes of the other.</summary>
internal static class Crossover
{
    /// <returns>Routes that may leave stops out.</returns>
    public static int[][] Of(Region region, int[][] host, int[][] donor, Rng rng, bool keepCouriers)
    {
        int pole = 1 + rng.Below(region.StopCount);
        int[] working = [.. Enumerable.Range(0, donor.Length).Where(route => donor[route].Length > 0).OrderBy(route => donor[route].Average(stop => region.Legs[pole, stop]))];
        int[] given = working[..Math.Min(working.Length, 1 + rng.Below(Math.Max(1, (working.Length + 1) / 2)))];

        var hostRoute = new int[region.StopCount + 1];
        Array.Fill(hostRoute, -1);
        foreach ((int route, int[] stops) in host.Index())
            Array.ForEach(stops, stop => hostRoute[stop] = route);

        var isGiven = new bool[region.StopCount + 1];
        var child = new int[host.Length][];
        var shared = new int[host.Length];
        foreach (int route in given)
        {
            Array.Clear(shared);
            foreach (int stop in donor[route])
            {
                isGiven[stop] = true;
                if (hostRoute[stop] >= 0)
                    shared[hostRoute[stop]]++;
            }

            int courier = region.HasBars || keepCouriers ? route : Enumerable.Range(0, host.Length).Where(other => child[other] is null).MaxBy(other => shared[other]);
            child[courier] = donor[route];
        }

        for (int route = 0; route < child.Length; route++)
            child[route] ??= Array.FindAll(host[route], stop => !isGiven[stop]);
        return child;
    }
}

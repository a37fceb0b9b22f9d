namespace SocrFast.Search;

/// <summary>The best sound plan of one search, kept without allocating.</summary>
internal sealed class Incumbent(Region region, Pool pool)
{
    private readonly int[] _stops = pool.Rent<int>(region.StopCount);
    private readonly int[] _counts = pool.Rent<int>(region.CourierCount);

    public Score Score { get; private set; } = Score.None;

    public void Forget() => Score = Score.None;

    /// <summary>Keeps the committed plan if it is sound and better.</summary>
    public bool Consider(RouteSet routes)
    {
        if (!routes.Total.IsSound)
            return false;

        Score score = routes.Score;
        if (!score.IsBetterThan(Score))
            return false;

        Score = score;
        for (int route = 0, at = 0; route < region.CourierCount; at += _counts[route++])
        {
            routes.Stops(route).CopyTo(_stops.AsSpan(at));
            _counts[route] = routes[route].Count;
        }

        return true;
    }

    public int[][] ToRoutes()
    {
        var routes = new int[region.CourierCount][];
        for (int route = 0, at = 0; route < routes.Length; at += _counts[route++])
            routes[route] = _stops.AsSpan(at, _counts[route]).ToArray();
        return routes;
    }
}

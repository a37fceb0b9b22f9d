using static SocrFast.Search.Tuning.Petals;

namespace SocrFast.Search;

/// <summary>Finds where routes of many stops meet, since only there can they trade.</summary>
internal static class Borders
{
    /// <summary>Whether the routes in use have many stops on average.</summary>
    public static bool ArePetals(int[][] routes, int stops) => stops >= FewestStops * routes.Count(route => route.Length > 0);

    /// <summary>The stops on a border; or none, if the search had better treat all alike.</summary>
    public static int[] Of(Region region, int[][] routes)
    {
        if (!ArePetals(routes, region.StopCount))
            return [];

        var routeOf = new int[region.StopCount + 1];
        foreach ((int route, int[] stops) in routes.Index())
        {
            foreach (int stop in stops)
                routeOf[stop] = route;
        }

        int[] border = [.. Enumerable.Range(1, region.StopCount).Where(stop => IsOnBorder(region, routeOf, stop))];
        return border.Length >= LeastBorderShare * region.StopCount ? border : [];
    }

    private static bool IsOnBorder(Region region, int[] routeOf, int stop)
    {
        foreach (int neighbour in region.Neighbours.Of(stop).Slice(1, BorderNeighbours))
        {
            if (routeOf[neighbour] != routeOf[stop])
                return true;
        }

        return false;
    }
}

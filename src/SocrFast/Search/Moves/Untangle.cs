using SocrFast.Geometry;

namespace SocrFast.Search;

/// <summary>Shortens a route by reversing parts of it (2-opt). That changes neither CALM nor load, so shorter is always better.</summary>
internal static class Untangle
{
    private const int MostPasses = 4;

    /// <summary>Tries the legs that the trial has made, or all of them.</summary>
    public static void Run(RouteSet routes, int route, bool everyLeg = false)
    {
        int passes = 1;
        while (Pass(routes, route, everyLeg) && passes < MostPasses)
            passes++;
    }

    private static bool Pass(RouteSet routes, int route, bool everyLeg)
    {
        bool shortened = false;
        LegTable legs = routes.Region.Legs;
        ReadOnlySpan<int> nodes = routes.Nodes(route);
        for (int leg = 0; leg < nodes.Length - 1 && nodes.Length > 3; leg++)
        {
            int from = nodes[leg], to = nodes[leg + 1];
            if (!everyLeg && routes.HadLeg(from, to))
                continue;

            int other = routes.CheapestLeg(route, ref legs.From(from), ref legs.From(to), skip: leg).Leg;
            int first = Math.Min(leg, other) + 1, last = Math.Max(leg, other);
            if (Change(legs, nodes, first, last) < -1e-12 * (1 + routes[route].Charges.Km))
            {
                routes.Reverse(route, first, last);
                shortened = true;
            }
        }

        return shortened;
    }

    /// <summary>The true change in km, with the reversed legs' own where they differ, so that every step gains and the loop ends.</summary>
    public static double Change(LegTable legs, ReadOnlySpan<int> nodes, int first, int last)
    {
        double change = legs[nodes[first - 1], nodes[last]] + legs[nodes[first], nodes[last + 1]] - legs[nodes[first - 1], nodes[first]] - legs[nodes[last], nodes[last + 1]];
        for (int position = first; !legs.IsSymmetric && position < last; position++)
            change += legs[nodes[position + 1], nodes[position]] - legs[nodes[position], nodes[position + 1]];
        return change;
    }
}

namespace SocrFast.Search;

/// <summary>Puts unassigned stops back, one by one, each where it costs least.</summary>
internal sealed class Recreate(RouteSet routes, Penalties penalties, Rng rng, Pool pool)
{
    private readonly InsertionOrder _order = new(routes.Region, rng, pool);
    private readonly BestInsertion _insertion = new(routes, rng, pool);
    private readonly Outlook _outlook = new(routes, penalties);

    /// <summary>What is left of a budget. Offers weigh it, but the plan is not charged for spending it.</summary>
    private double Unspent => double.IsFinite(routes.Region.Budget) ? double.MaxNative(0, routes.Region.Budget - routes.Total.Cost) : 0;

    /// <summary>Inserts the unassigned stops from a position in their list on. One stays out if that is cheaper than any breach.</summary>
    /// <param name="first">How many of the unassigned stops to leave alone.</param>
    /// <param name="weights">The weights by which to choose.</param>
    /// <param name="ceiling">Give up as soon as the plan is likely to cost this much.</param>
    /// <returns>False if it gave up.</returns>
    public bool Run(int first, in Weights weights, double ceiling = double.PositiveInfinity)
    {
        _insertion.Use(weights);
        _order.Sort(routes.Unassigned[first..]);
        _outlook.Begin(routes.Unassigned[..first], routes.Unassigned[first..]);
        double room = ceiling - _outlook.Cost;
        for (int index = routes.UnassignedCount - 1; index >= first; index--)
        {
            int stop = routes.Unassigned[index];
            double affordable = room + _outlook.Take(stop) + weights.Cost * Unspent;
            double unserved = penalties.Unserved * routes.Region.Urgency.At(stop);
            ref readonly Offer offer = ref _insertion.Below(stop, double.MinNative(affordable, unserved));
            if (offer.Route != RouteSet.Nowhere)
                routes.Insert(index, offer.Route, offer.Leg, offer.Terms);
            else if (unserved <= affordable)
                _outlook.LeaveOut(stop);
            else
                return false;

            room = ceiling - _outlook.Cost;
            if (room < 0)
                return false;
        }

        return true;
    }

    /// <summary>Inserts the last of the unassigned stops whatever that costs, if any route may take it.</summary>
    public void Force(in Weights weights)
    {
        _insertion.Use(weights);
        ref readonly Offer offer = ref _insertion.Below(routes.Unassigned[^1], double.PositiveInfinity);
        if (offer.Route != RouteSet.Nowhere)
            routes.Insert(routes.UnassignedCount - 1, offer.Route, offer.Leg, offer.Terms);
    }
}

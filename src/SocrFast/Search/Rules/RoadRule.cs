using System.Runtime.Intrinsics;

namespace SocrFast.Search;

/// <summary>Legs that have no road. Each is a breach like lateness, so that the search may pass through it to a sound plan.</summary>
internal sealed class RoadRule(LegTable legs) : IOrderRule
{
    public void Assess(int courier, ReadOnlySpan<int> nodes, ref Terms terms) =>
        terms.Late += Tuning.Penalty.MissingRoad * CountMissing(nodes);

    public void PriceLegs(in Insertion insertion, in Weights weights, RawSpan<float> prices)
    {
        RawSpan<float> into = legs.Into(insertion.Stop);
        RawSpan<float> from = legs.From(insertion.Stop);
        var perLeg = Vector256.Create((float)(weights.Late * Tuning.Penalty.MissingRoad));
        var missing = Vector256.Create((float)CountMissing(insertion.Nodes.Slice(0, insertion.LegCount + 1)));
        for (int first = 0; first < insertion.LegCount; first += Lanes.Count)
        {
            Vector256<float> there = Missing(Lanes.Gather(into, insertion.Nodes.From(first)));
            Vector256<float> onward = Missing(Lanes.Gather(from, insertion.Nodes.From(first + 1)));
            Vector256<float> replaced = Missing(insertion.Legs.Load(first));
            prices.Store(first, prices.Load(first) + (missing + there + onward - replaced) * perLeg);
        }
    }

    public void Forget(int route)
    {
    }

    /// <summary>1 for each leg that has no road, and 0 for the others.</summary>
    private Vector256<float> Missing(Vector256<float> km) =>
        Vector256.Equals(km, Vector256.Create((float)legs.Longest)) & Vector256<float>.One;

    private int CountMissing(ReadOnlySpan<int> nodes)
    {
        int count = 0;
        for (int position = 1; position < nodes.Length; position++)
            count += legs[nodes.At(position - 1), nodes.At(position)] == legs.Longest ? 1 : 0;
        return count;
    }
}

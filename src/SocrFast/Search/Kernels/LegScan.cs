using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SocrFast.Search;

/// <summary>
/// Prices the replacement of every leg (a, b) of a route by two others, as tail[a] + head[b] − leg, where tail and head are rows of
/// the leg table. With the legs into and out of a stop, that is its insertion. With those of two neighbouring nodes, it is a reversal.
/// </summary>
internal readonly ref struct LegScan
{
    /// <param name="nodes">The route's nodes. A vector's worth of valid nodes must follow its last.</param>
    /// <param name="legs">The km of its legs.</param>
    /// <param name="count">How many legs there are.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LegScan(RawSpan<int> nodes, RawSpan<float> legs, int count)
    {
        Nodes = nodes;
        Legs = legs;
        Count = count;
    }

    public RawSpan<int> Nodes { get; }

    public RawSpan<float> Legs { get; }

    public int Count { get; }

    /// <summary>The leg, other than the one to skip, whose replacement adds least. Every platform agrees to the bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LegOffer Cheapest(RawSpan<float> tail, RawSpan<float> head, int skip = -1) =>
        Avx2.IsSupported && tail.IsSameAs(head) ? ByOneGather(tail, skip) : ByTwoGathers(tail, head, skip);

    /// <summary>Writes down what the replacement of each leg adds, at a rate for each km, and returns the least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Price(RawSpan<float> tail, RawSpan<float> head, float rate, RawSpan<float> prices)
    {
        var least = new LeastLeg(Count, skip: -1);
        for (int first = 0; first < Count; first += Lanes.Count)
        {
            Vector256<float> added = Lanes.Gather(tail, Nodes.From(first)) + Lanes.Gather(head, Nodes.From(first + 1));
            Vector256<float> price = (added - Legs.Load(first)) * rate;
            prices.Store(first, price);
            least.Take(price);
        }

        return least.Offer.Price;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LegOffer ByTwoGathers(RawSpan<float> tail, RawSpan<float> head, int skip)
    {
        var least = new LeastLeg(Count, skip);
        for (int first = 0; first < Count; first += Lanes.Count)
        {
            Vector256<float> added = Lanes.Gather(tail, Nodes.From(first)) + Lanes.Gather(head, Nodes.From(first + 1));
            least.Take(added - Legs.Load(first));
        }

        return least.Offer;
    }

    /// <summary>When both rows are one, a leg's second node is the next one's first, so half the gathers will do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LegOffer ByOneGather(RawSpan<float> row, int skip)
    {
        var least = new LeastLeg(Count, skip);
        Vector256<float> carried = Vector256.Create(row[Nodes[0]]);
        for (int first = 0; first < Count; first += Lanes.Count)
        {
            Vector256<float> heads = Lanes.Gather(row, Nodes.From(first + 1));
            Vector256<float> turned = Vector256.Shuffle(heads, Vector256.Create(7, 0, 1, 2, 3, 4, 5, 6));
            Vector256<float> tails = Avx.Blend(turned, carried, 1);
            least.Take(tails + heads - Legs.Load(first));
            carried = turned;
        }

        return least.Offer;
    }
}

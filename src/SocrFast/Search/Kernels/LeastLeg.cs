using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SocrFast.Search;

/// <summary>A leg of a route, and the price of replacing it.</summary>
internal readonly record struct LegOffer(int Leg, float Price);

/// <summary>A running minimum over the prices of a route's legs, eight at a time.</summary>
/// <remarks>A leg's number rides in the last bits of its price, so that one minimum finds both, and no two legs tie.</remarks>
internal struct LeastLeg
{
    private readonly Vector256<int> _count;
    private readonly Vector256<int> _skip;
    private readonly Vector256<int> _legBits;
    private Vector256<int> _legs;
    private Vector256<float> _least;

    /// <param name="count">How many legs there are.</param>
    /// <param name="skip">A leg to pass over, or −1.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LeastLeg(int count, int skip)
    {
        _count = Vector256.Create(count);
        _skip = Vector256.Create(skip);
        _legBits = Vector256.Create(-1 >>> int.LeadingZeroCount(count));
        _legs = Vector256<int>.Indices;
        _least = Vector256.Create(float.PositiveInfinity);
    }

    public readonly LegOffer Offer
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Vector128<int> least = Vector128.CreateScalarUnsafe(Lanes.Least(_least)).AsInt32();
            int leg = (least & _legBits.GetLower()).ToScalar();
            float price = Vector128.AndNot(least, _legBits.GetLower()).AsSingle().ToScalar();
            return new LegOffer(leg, price);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LegOffer Among(RawSpan<float> prices, int count, int skip)
    {
        var least = new LeastLeg(count, skip);
        for (int first = 0; first < count; first += Lanes.Count)
            least.Take(Vector256.MinNative(prices.Load(first), Vector256.Create(float.MaxValue)));
        return least.Offer;
    }

    /// <summary>Takes in the prices, which must be finite, of the next eight legs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(Vector256<float> prices)
    {
        Vector256<int> packed = Vector256.AndNot(prices.AsInt32(), _legBits) | _legs;
        Vector256<int> open = Vector256.AndNot(Vector256.LessThan(_legs, _count), Vector256.Equals(_legs, _skip));
        Vector256<float> offers = Vector256.ConditionalSelect(open.AsSingle(), packed.AsSingle(), Vector256.Create(float.PositiveInfinity));
        _least = Vector256.MinNative(_least, offers);
        _legs += Vector256.Create(Lanes.Count);
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SocrFast.Search;

/// <summary>The cheapest leg of a route to replace, and what that adds. Leg i runs from node i to node i + 1.</summary>
internal readonly record struct LegOffer(int Leg, float Km);

/// <summary>
/// Prices the replacement of every leg (a, b) of a route by two others, as tail[a] + head[b] − leg. With the legs into and out of
/// a stop, that is its insertion. With those of two neighbouring nodes, it is a reversal.
/// </summary>
internal static unsafe class LegScan
{
    /// <param name="tail">A row of the leg table, read at each leg's first node.</param>
    /// <param name="head">A row of the leg table, read at each leg's second node.</param>
    /// <param name="nodes">The route's first node. A vector's worth of valid nodes must follow its last.</param>
    /// <param name="legs">The route's first leg.</param>
    /// <param name="count">How many legs there are.</param>
    /// <param name="skip">A leg to pass over, or −1.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LegOffer Cheapest(ref float tail, ref float head, ref int nodes, ref float legs, int count, int skip) =>
        Avx2.IsSupported ? ByVectors(ref tail, ref head, ref nodes, ref legs, count, skip) : OneByOne(ref tail, ref head, ref nodes, ref legs, count, skip);

    /// <summary>The portable twin, which gives the same answer to the bit.</summary>
    public static LegOffer OneByOne(ref float tail, ref float head, ref int nodes, ref float legs, int count, int skip)
    {
        float least = float.PositiveInfinity;
        for (int leg = 0; leg < count; leg++)
        {
            float km = Unsafe.Add(ref tail, Unsafe.Add(ref nodes, leg)) + Unsafe.Add(ref head, Unsafe.Add(ref nodes, leg + 1)) - Unsafe.Add(ref legs, leg);
            if (leg != skip)
                least = float.MinNative(least, BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits(km) & ~LegBits(count) | leg));
        }

        return Unpack(least, count);
    }

    /// <summary>A leg's number rides in these last bits of its price, so that one minimum finds both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LegBits(int count) => (int)(uint.MaxValue >> int.LeadingZeroCount(count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LegOffer ByVectors(ref float tail, ref float head, ref int nodes, ref float legs, int count, int skip)
    {
        Vector256<float> never = Vector256.Create(float.PositiveInfinity), least = never;
        Vector256<int> leg = Vector256<int>.Indices;
        fixed (float* tails = &tail, heads = &head)
        {
            for (nuint i = 0; (int)i < count; i += Lanes.Count, leg += Vector256.Create(Lanes.Count))
            {
                Vector256<float> km = Avx2.GatherVector256(tails, Vector256.LoadUnsafe(ref nodes, i), sizeof(float))
                    + Avx2.GatherVector256(heads, Vector256.LoadUnsafe(ref nodes, i + 1), sizeof(float)) - Vector256.LoadUnsafe(ref legs, i);
                Vector256<int> open = Vector256.AndNot(Vector256.LessThan(leg, Vector256.Create(count)), Vector256.Equals(leg, Vector256.Create(skip)));
                least = Vector256.MinNative(least, Vector256.ConditionalSelect(open.AsSingle(), (km.AsInt32() & Vector256.Create(~LegBits(count)) | leg).AsSingle(), never));
            }
        }

        return Unpack(Lanes.Least(least).ToScalar(), count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LegOffer Unpack(float least, int count)
    {
        int bits = BitConverter.SingleToInt32Bits(least);
        return new LegOffer(bits & LegBits(count), BitConverter.Int32BitsToSingle(bits & ~LegBits(count)));
    }
}

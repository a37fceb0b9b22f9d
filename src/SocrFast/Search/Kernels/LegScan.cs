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
internal static class LegScan
{
    /// <param name="tail">A row of the leg table, read at each leg's first node.</param>
    /// <param name="head">A row of the leg table, read at each leg's second node.</param>
    /// <param name="nodes">The route's first node. A vector's worth of valid nodes must follow its last.</param>
    /// <param name="legs">The route's first leg.</param>
    /// <param name="count">How many legs there are.</param>
    /// <param name="skip">A leg to pass over, or −1.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LegOffer Cheapest(ref float tail, ref float head, ref int nodes, ref float legs, int count, int skip) =>
        !Avx2.IsSupported ? OneByOne(ref tail, ref head, ref nodes, ref legs, count, skip)
        : Unsafe.AreSame(ref tail, ref head) ? ByOneGather(ref tail, ref nodes, ref legs, count, skip)
        : ByTwoGathers(ref tail, ref head, ref nodes, ref legs, count, skip);

    /// <summary>The portable twin, which gives the same answer to the bit.</summary>
    public static LegOffer OneByOne(ref float tail, ref float head, ref int nodes, ref float legs, int count, int skip)
    {
        float least = float.PositiveInfinity;
        for (int leg = 0; leg < count; leg++)
        {
            float km = At(ref tail, ref nodes, leg) + At(ref head, ref nodes, leg + 1) - Unsafe.Add(ref legs, leg);
            if (leg != skip)
                least = float.MinNative(least, BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits(km) & ~LegBits(count) | leg));
        }

        return Unpack(least, count);
    }

    /// <summary>A leg's number rides in these last bits of its price, so that one minimum finds both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LegBits(int count) => (int)(uint.MaxValue >> int.LeadingZeroCount(count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LegOffer ByTwoGathers(ref float tail, ref float head, ref int nodes, ref float legs, int count, int skip)
    {
        Vector256<float> least = Vector256.Create(float.PositiveInfinity);
        for (int first = 0; first < count; first += Lanes.Count)
            least = Lower(least, Gather(ref tail, ref nodes, first) + Gather(ref head, ref nodes, first + 1), ref legs, first, count, skip);
        return Unpack(Lanes.Least(least).ToScalar(), count);
    }

    /// <summary>When both rows are one, a leg's second node is the next one's first, so half the gathers will do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LegOffer ByOneGather(ref float row, ref int nodes, ref float legs, int count, int skip)
    {
        Vector256<float> least = Vector256.Create(float.PositiveInfinity), turned = Vector256.Create(Unsafe.Add(ref row, nodes));
        for (int first = 0; first < count; first += Lanes.Count)
        {
            Vector256<float> heads = Gather(ref row, ref nodes, first + 1), carried = turned;
            turned = Vector256.Shuffle(heads, Vector256.Create(7, 0, 1, 2, 3, 4, 5, 6));
            least = Lower(least, Avx.Blend(turned, carried, 1) + heads, ref legs, first, count, skip);
        }

        return Unpack(Lanes.Least(least).ToScalar(), count);
    }

    /// <summary>By eight plain loads, which are no slower than the gather instruction, and much faster where microcode has slowed that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Gather(ref float row, ref int nodes, int first)
    {
        ref int node = ref Unsafe.Add(ref nodes, first);
        return Vector256.Create(
            At(ref row, ref node, 0), At(ref row, ref node, 1), At(ref row, ref node, 2), At(ref row, ref node, 3),
            At(ref row, ref node, 4), At(ref row, ref node, 5), At(ref row, ref node, 6), At(ref row, ref node, 7));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float At(ref float row, ref int nodes, int position) => Unsafe.Add(ref row, (uint)Unsafe.Add(ref nodes, position));

    /// <summary>Takes eight more legs into a running minimum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Lower(Vector256<float> least, Vector256<float> added, ref float legs, int first, int count, int skip)
    {
        Vector256<int> leg = Vector256<int>.Indices + Vector256.Create(first);
        Vector256<int> km = (added - Vector256.LoadUnsafe(ref legs, (nuint)first)).AsInt32() & Vector256.Create(~LegBits(count)) | leg;
        Vector256<int> open = Vector256.AndNot(Vector256.LessThan(leg, Vector256.Create(count)), Vector256.Equals(leg, Vector256.Create(skip)));
        return Vector256.MinNative(least, Vector256.ConditionalSelect(open.AsSingle(), km.AsSingle(), least));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LegOffer Unpack(float least, int count)
    {
        int bits = BitConverter.SingleToInt32Bits(least);
        return new LegOffer(bits & LegBits(count), BitConverter.Int32BitsToSingle(bits & ~LegBits(count)));
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SocrFast.Search;

/// <summary>Each stop's nearest stops, itself first.</summary>
/// <remarks>A stop's key is the bits of its km. Keys are chosen and ranked by counting, which has no branch to mispredict.</remarks>
internal sealed class Neighbours
{
    private readonly int[] _nearest;
    private readonly int _count;

    public Neighbours(LegTable legs, int stops, Pool pool)
    {
        _count = Math.Min(Tuning.Scale.Neighbours, stops);
        _nearest = pool.Rent<int>((stops + 1) * _count);
        RawSpan<int> keys = pool.Rent<int>(stops + Lanes.Count).Raw();
        RawSpan<int> steps = pool.Rent<int>(_count + 1).Raw();
        for (int stop = 1; stop <= stops; stop++)
        {
            RawSpan<float> from = legs.From(stop);
            RawSpan<float> into = legs.Into(stop);

            // Ties go round from the stop itself, so that stops at one address do not all list the same few.
            for (int step = 0, other = stop; step < stops; step++, other = other == stops ? 1 : other + 1)
                keys[step] = BitConverter.SingleToInt32Bits(Math.Abs(from[other] + into[other]));
            keys.Store(stops, Vector256.Create(int.MaxValue));

            KeepLeast(keys, stops, steps);
            for (int index = 0; index < _count; index++)
            {
                int place = stop * _count + CountBelow(keys, _count, keys[index]);
                while (_nearest[place] != 0)
                    place++;
                _nearest[place] = (stop - 1 + steps[index]) % stops + 1;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Of(int stop) => _nearest.AsSpan(stop * _count, _count);

    /// <summary>It reads whole vectors, so keys that are below none must follow the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountBelow(RawSpan<int> keys, int length, int bound)
    {
        Vector256<int> counts = Vector256<int>.Zero;
        for (int first = 0; first < length; first += Lanes.Count)
            counts -= Vector256.LessThan(keys.Load(first), Vector256.Create(bound));
        return Vector256.Sum(counts);
    }

    /// <summary>Finds, bit by bit, a bound that just enough keys are below, but for some that equal it.</summary>
    private int Bound(RawSpan<int> keys, int length)
    {
        int bound = 0;
        for (int bit = 1 << 30, below = 0; bit > 0 && below != _count; bit >>= 1)
        {
            below = CountBelow(keys, length, bound | bit);
            bound |= below <= _count ? bit : 0;
        }

        return bound;
    }

    /// <summary>Brings the least keys to the front, in their present order, and notes where each came from.</summary>
    private void KeepLeast(RawSpan<int> keys, int length, RawSpan<int> origins)
    {
        int bound = Bound(keys, length);
        int ties = _count - CountBelow(keys, length, bound);
        int kept = 0;
        for (int index = 0; index < length; index++)
        {
            int key = keys[index];
            keys[kept] = key;
            origins[kept] = index;
            kept += key < bound ? 1 : 0;
            if (key == bound && ties-- > 0)
                kept++;
        }

        keys.Store(kept, Vector256.Create(int.MaxValue));
    }
}

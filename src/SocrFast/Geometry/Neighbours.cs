using System.Runtime.CompilerServices;

namespace SocrFast.Geometry;

/// <summary>Each stop's nearest stops, itself first.</summary>
internal sealed class Neighbours
{
    private const int Most = 64;

    private readonly int[] _nearest;
    private readonly int _count;

    public Neighbours(LegTable legs, Pool pool)
    {
        int stops = legs.End - 1;
        _count = Math.Min(Most, stops);
        _nearest = pool.Rent<int>((stops + 1) * _count);
        Span<long> keys = pool.Rent<long>(stops).AsSpan(0, stops);
        for (int stop = 1; stop <= stops; stop++)
        {
            // Ties go round from the stop itself, so that stops at one address do not all list the same few.
            for (int step = 0, other = stop; step < stops; step++, other = other == stops ? 1 : other + 1)
                keys[step] = (long)BitConverter.SingleToInt32Bits(Math.Abs((float)(legs[stop, other] + legs[other, stop]))) << 32 | (uint)step;
            keys.Sort();
            for (int rank = 0; rank < _count; rank++)
                _nearest[stop * _count + rank] = (stop - 1 + (int)keys[rank]) % stops + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Of(int stop) => _nearest.AsSpan(stop * _count, _count);
}

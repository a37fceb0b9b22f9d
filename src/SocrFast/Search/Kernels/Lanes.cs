using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SocrFast.Search;

/// <summary>Small steps on vectors of eight 32-bit numbers. They read and write whole vectors, so arrays carry <see cref="Count"/> spare entries.</summary>
internal static class Lanes
{
    public const int Count = 8;

    public static int RoundUp(int length) => (length + Count - 1) & -Count;

    /// <summary>The least lane, in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Least(Vector256<float> values)
    {
        values = Vector256.MinNative(values, Vector256.Shuffle(values, Vector256.Create(4, 5, 6, 7, 0, 1, 2, 3)));
        values = Vector256.MinNative(values, Vector256.Shuffle(values, Vector256.Create(2, 3, 0, 1, 6, 7, 4, 5)));
        return Vector256.MinNative(values, Vector256.Shuffle(values, Vector256.Create(1, 0, 3, 2, 5, 4, 7, 6)));
    }

    /// <summary>Copies at least so many entries, first to last. The target may overlap the source from below by any amount.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy<T>(ref T source, ref T target, int length)
    {
        for (nuint i = 0; (int)i < length; i += Count)
            Vector256.LoadUnsafe(ref source, i).StoreUnsafe(ref target, i);
    }

    /// <summary>Moves at least so many entries, one or more, one place up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ShiftUp<T>(ref T first, int length)
    {
        for (int i = (length - 1) & -Count; i >= 0; i -= Count)
            Vector256.LoadUnsafe(ref first, (nuint)i).StoreUnsafe(ref first, (nuint)i + 1);
    }
}

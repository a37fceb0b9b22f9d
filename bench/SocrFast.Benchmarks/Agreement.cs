namespace SocrFast.Benchmarks;

/// <summary>A ratio means something only if both sides give the same answer, so each set-up checks that they do.</summary>
internal static class Agreement
{
    public static void Require(double baseline, double other, double tolerance)
    {
        if (!(Math.Abs(baseline - other) <= tolerance * (1 + Math.Abs(baseline))))
            throw new InvalidOperationException($"The baseline gives {baseline}, and its rival {other}.");
    }
}

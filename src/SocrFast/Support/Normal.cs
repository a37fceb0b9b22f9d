using System.Runtime.CompilerServices;

namespace SocrFast;

/// <summary>The standard normal distribution, to about fifteen decimals.</summary>
internal static class Normal
{
    /// <summary>Eight draws in ten lie within this many standard deviations of the mean.</summary>
    public const double EightInTen = 1.2815515655446004;

    /// <summary>Beyond this many standard deviations, the tail is lost in rounding.</summary>
    public const double Reach = 8;

    /// <summary>Nearer the mean the power series needs fewer terms, and further out the continued fraction does.</summary>
    private const double TailBegins = 3;

    private const int KnotsPerUnit = 32;
    private const int Terms = 8;

    /// <summary>The first terms of the distribution's Taylor series at each knot. A search asks for millions of values.</summary>
    private static readonly double[] Series = [.. Enumerable.Range(0, (int)(2 * Reach * KnotsPerUnit) + 1).SelectMany(SeriesAt)];

    public static double Density(double z) => Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI);

    /// <summary>The chance of a draw below a value.</summary>
    public static double Cdf(double z) => At(z).Cdf;

    public static (double Cdf, double Density) At(double z)
    {
        if (!(Math.Abs(z) <= Reach))
            return (SummedCdf(z), Density(z));

        int knot = (int)((z + Reach) * KnotsPerUnit + 0.5);
        double offset = z - PlaceOf(knot);
        ReadOnlySpan<double> terms = Series.AsSpan(knot * Terms, Terms);
        double value = terms[^1];
        double slope = 0;
        for (int power = Terms - 2; power >= 0; power--)
        {
            slope = slope * offset + value;
            value = value * offset + terms[power];
        }

        return (value, slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double PlaceOf(int knot) => knot / (double)KnotsPerUnit - Reach;

    /// <summary>Each term follows from the two before it, since φ′(z) = −z φ(z).</summary>
    private static double[] SeriesAt(int knot)
    {
        double z = PlaceOf(knot);
        var terms = new double[Terms];
        terms[0] = SummedCdf(z);
        terms[1] = Density(z);
        for (int power = 2; power < Terms; power++)
            terms[power] = -((power - 1) * z * terms[power - 1] + (power - 2) * terms[power - 2]) / (power * (power - 1));
        return terms;
    }

    private static double SummedCdf(double z)
    {
        if (z <= -TailBegins)
            return Tail(-z);
        if (z >= TailBegins)
            return 1 - Tail(z);

        // Φ(z) = 1/2 + φ(z) (z + z³/3 + z⁵/(3·5) + ...)
        double sum = 0;
        double term = z;
        for (int odd = 3; Math.Abs(term) > 1e-17; odd += 2)
        {
            sum += term;
            term *= z * z / odd;
        }

        return 0.5 + Density(z) * sum;
    }

    /// <summary>Laplace's continued fraction, φ(z) / (z + 1/(z + 2/(z + ...))), from the inside out.</summary>
    private static double Tail(double z)
    {
        double denominator = z;
        for (int depth = 4 + (int)(400 / (z * z)); depth > 0; depth--)
            denominator = z + depth / denominator;
        return Density(z) / denominator;
    }
}

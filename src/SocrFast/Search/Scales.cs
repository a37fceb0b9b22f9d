namespace SocrFast.Search;

/// <summary>What one stop is typically worth in a region, so that temperatures and penalties do not depend on the instance's units.</summary>
internal sealed class Scales
{
    /// <summary>Which neighbour of a stop counts as near.</summary>
    private const int Rank = 4;

    /// <summary>A small change of CALM, as a share of the way between neighbouring districts.</summary>
    private const double CalmShare = 0.5;

    public Scales(Region region)
    {
        Rules rules = region.Rules;
        int[] stops = [.. Enumerable.Range(1, region.StopCount)];
        double[] near = [.. stops.Select(stop => region.Legs[stop, region.Neighbours.Of(stop)[Math.Min(Rank, region.StopCount - 1)]])];
        Km = TypicalOf(near) ?? TypicalOf([.. stops.SelectMany(stop => (double[])[region.Legs[stop, 0], region.Legs[stop, 1 + stop / 2]])]) ?? 1;

        DistanceMatrix districtKm = rules.Instance.DistrictKm;
        double[] spacing = !rules.NeedsCalm ? [] : Array.ConvertAll(region.Districts, district => districtKm.Row(district).ToArray().Where(km => km > 0).DefaultIfEmpty().Min());
        double calm = CalmShare * (TypicalOf(spacing) ?? Km);
        Value = rules.Goal.MinimisesDistance || !rules.NeedsCalm ? Km : rules.Goal.Objective == Objective.Socr ? calm : Km + calm;

        int share = Math.Clamp(region.StopCount / region.CourierCount, 1, region.MaxStops);
        double hours = Math.Abs(rules.Clock.WorkloadHours[share]) / (2 * share) + rules.Clock.HoursPerKm * Km + rules.Clock.HoursPerCalm * calm;
        Hours = hours > 0 ? hours : 1;
        Load = region.Demand.Sum() is > 0 and var demand ? demand / region.StopCount : 1;

        double farthestDistrict = rules.NeedsCalm ? region.Districts.Max(district => districtKm.Row(district).ToArray().Max()) : 0;
        Widest = 4 * (region.Legs.Longest + farthestDistrict + Value);
    }

    /// <summary>The way to a near neighbour.</summary>
    public double Km { get; }

    /// <summary>A small change of the objective.</summary>
    public double Value { get; }

    public double Hours { get; }

    public double Load { get; }

    /// <summary>More than one stop is likely to change km and CALM together.</summary>
    public double Widest { get; }

    /// <summary>The mean of the positive values, with outliers such as missing roads cut down to size; null if there are none.</summary>
    private static double? TypicalOf(double[] values)
    {
        double[] positive = [.. values.Where(value => value > 0).Order()];
        return positive.Length == 0 ? null : positive.Average(value => Math.Min(value, 10 * positive[(positive.Length - 1) / 2]));
    }
}

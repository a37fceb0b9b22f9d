namespace SocrFast.Search;

/// <summary>
/// Decides where each start begins: from nothing until there is a population, then from crossings of its members. When that stops
/// paying, a new era begins with more and longer starts, so that the search is quick on easy instances and thorough on hard ones.
/// </summary>
internal sealed class Breeder
{
    private static readonly double FirstSize = Tune.Get("POP", 14);
    private static readonly double SizeGrowth = Tune.Get("GROWTH", 1.4);
    private static readonly double WorkGrowth = Tune.Get("WGROWTH", 1.2);
    private const int LastGrowingEra = 8;

    /// <summary>An era ends after this many starts for each member bring no better plan.</summary>
    private static readonly double Patience = Tune.Get("STALL", 15);

    /// <summary>Iterations for each stop, in the first era.</summary>
    private static readonly double FreshWork = Tune.Get("FRESH", 12);
    private static readonly double ChildWork = Tune.Get("CHILD", 20);

    private static readonly double FreshHot = Tune.Get("FHOT", 2);
    private static readonly double ChildHot = Tune.Get("CHOT", 0.7);
    private static readonly double Cold = Tune.Get("COLD", 0.05);
    private static readonly double RematchShare = Tune.Get("REM", 0.3);
    private static readonly double KeepCouriersShare = Tune.Get("KEEP", 0.7);

    private readonly Region _region;
    private readonly Rng _rng;
    private readonly Crossover _crossover;
    private int _bred, _sinceGain;

    public Breeder(Region region, Rng rng)
    {
        (_region, _rng, _crossover) = (region, rng, new Crossover(region, rng));
        Population = new Population(region, Size);
    }

    public int Era { get; private set; }

    public Population Population { get; private set; }

    private int Size => (int)(FirstSize * Math.Pow(SizeGrowth, Math.Min(Era, LastGrowingEra)));

    /// <summary>A start that improves on given routes.</summary>
    public Start From(int[][] routes, Pressure pressure, double effort = 1) =>
        new(routes, Work(effort * ChildWork), ChildHot * _rng.Between(0.5, 1.5), Cold, pressure, _rng.Bits());

    public Start Next()
    {
        bool rematch = _rng.Chance(RematchShare);
        if (_bred++ < Size || Population.Count < 2)
            return new Start(_region.NoRoutes, Work(FreshWork), FreshHot * _rng.Between(0.5, 1.5), Cold, Pressure.Usual, _rng.Bits()) { Rematch = rematch };

        Solution host = Population.Pick(_rng), donor = Population.Pick(_rng, except: host);
        int[][] child = _crossover.Of(host.Routes, donor.Routes, keepCouriers: !_region.IsFleetUniform && _rng.Chance(KeepCouriersShare));

        // Routes that came whole from either parent are good already, so the work goes to the seams.
        int[] seams = [.. host.Routes.Except(child).SelectMany(route => route).Except(child.Intersect(donor.Routes).SelectMany(route => route))];
        return From(child, host.Pressure, effort: 0.1 + seams.Length / (double)_region.StopCount) with { Rematch = rematch, Focus = seams };
    }

    /// <summary>Takes in the result of a start that was planned in some era.</summary>
    public void Learn(Solution solution, int era)
    {
        if (era == Era)
            _sinceGain = Population.Offer(solution) ? 0 : _sinceGain + 1;
        if (_sinceGain > Patience * Size)
        {
            (Era, _bred, _sinceGain) = (Era + 1, 0, 0);
            Population = new Population(_region, Size);
        }
    }

    private long Work(double perStop) => (long)(perStop * Math.Max(_region.StopCount, 20) * Math.Pow(WorkGrowth, Math.Min(Era, LastGrowingEra)));
}

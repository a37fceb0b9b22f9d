namespace SocrFast.Search;

/// <summary>
/// Decides where each start begins: from nothing until there is a population, then from crossings of its members. When that stops
/// paying, a new era begins with more and longer starts, so that the search is quick on easy instances and thorough on hard ones.
/// </summary>
/// <remarks>A budget ties all routes together, so that a crossing mostly breaks it. Under one, most of the work goes to long fresh starts.</remarks>
internal sealed class Breeder
{
    private const double FirstSize = 14, SizeGrowth = 1.4, WorkGrowth = 1.2;
    private const int LastGrowingEra = 8;

    /// <summary>An era ends after this many starts for each member bring no better plan.</summary>
    private const int Patience = 15;

    /// <summary>Iterations for each stop, in the first era.</summary>
    private const double FreshWork = 12, MostFreshWork = 200, ChildWork = 20, TidyWork = 10;

    /// <summary>Under a budget, the work of crossings as a share of that of fresh starts.</summary>
    private const double BudgetedCrossing = 0.25;

    private const double FreshHot = 2, ChildHot = 0.7, Cold = 0.05, Scorching = 30, FewStops = 10;
    private const double RematchShare = 0.3, KeepCouriersShare = 0.7;

    private readonly Region _region;
    private readonly Rng _rng;
    private readonly Crossover _crossover;
    private int _bred, _sinceGain;
    private long _freshWork, _crossedWork;

    public Breeder(Region region, Rng rng)
    {
        (_region, _rng, _crossover) = (region, rng, new Crossover(region, rng));
        Population = new Population(region, Size);
    }

    public int Era { get; private set; }

    public Population Population { get; private set; }

    private int Size => (int)(FirstSize * Math.Pow(SizeGrowth, Math.Min(Era, LastGrowingEra)));

    private bool HasBudget => double.IsFinite(_region.Budget);

    /// <summary>A start that improves on given routes.</summary>
    public Start From(int[][] routes, Pressure pressure, double effort = 1) =>
        new(routes, Work(effort * ChildWork), ChildHot * _rng.Between(0.5, 1.5), Cold, pressure, _rng.Bits());

    /// <summary>A start so cold that only ties are broken: it shortens a plan and gives up none of its value.</summary>
    public Start Tidy(Solution plan, double effort) =>
        new(plan.Routes, Work(effort * TidyWork), Penalties.TieBreak * effort * ChildHot, Penalties.TieBreak * Cold, plan.Pressure.Raised, _rng.Bits());

    public Start Next()
    {
        bool isFresh = _bred++ < Size || Population.Count < 2 || (HasBudget && _crossedWork > BudgetedCrossing * _freshWork);
        return (isFresh ? Fresh() : Crossed()) with { Rematch = _rng.Chance(RematchShare) };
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

    private Start Fresh()
    {
        // Under a budget, starts double in length up to about as many iterations for each stop as there are stops.
        long longest = HasBudget ? Work(Math.Min(_region.StopCount, MostFreshWork)) : 0;
        long work = Math.Max(Work(FreshWork), Math.Clamp(_freshWork, longest / 3, longest));
        _freshWork += work;

        // Among a few stops, one move is a large part of the plan, and only far more heat gets over the ridges between them.
        double hot = _rng.Chance(FewStops / _region.StopCount) && _bred % 2 == 0 ? Scorching : FreshHot;
        return new Start(_region.NoRoutes, work, hot * _rng.Between(0.5, 1.5), Cold, Pressure.Usual, _rng.Bits());
    }

    private Start Crossed()
    {
        Solution host = Population.Pick(_rng), donor = Population.Pick(_rng, except: host);
        int[][] child = _crossover.Of(host.Routes, donor.Routes, keepCouriers: !_region.IsFleetUniform && _rng.Chance(KeepCouriersShare));

        // Routes that came whole from either parent are good already, so the work goes to the seams.
        int[] seams = [.. host.Routes.Except(child).SelectMany(route => route).Except(child.Intersect(donor.Routes).SelectMany(route => route))];
        Start start = From(child, host.Pressure, effort: 0.1 + seams.Length / (double)_region.StopCount) with { Focus = seams };
        _crossedWork += start.Iterations;
        return start;
    }

    private long Work(double perStop) => (long)(perStop * Math.Max(_region.StopCount, 20) * Math.Pow(WorkGrowth, Math.Min(Era, LastGrowingEra)));
}

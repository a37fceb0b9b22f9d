using static SocrFast.Search.Tuning.Evolution;

namespace SocrFast.Search;

/// <summary>
/// Decides where each start begins: from nothing until there is a population, then from the offspring of its members. When that
/// stops paying, it restarts with more and longer starts, so that the search is quick on easy instances and thorough on hard ones.
/// </summary>
/// <remarks>A budget ties all routes together, so that most offspring break it. Under one, most work goes to long fresh starts.</remarks>
internal sealed class Evolution
{
    private readonly Region _region;
    private readonly Rng _rng;
    private readonly Crossover _crossover;
    private int _started;
    private int _sinceGain;
    private long _freshWork;
    private long _offspringWork;

    public Evolution(Region region, Rng rng)
    {
        _region = region;
        _rng = rng;
        _crossover = new Crossover(region, rng);
        Population = new Population(region, Size);
    }

    /// <summary>How many populations have been given up.</summary>
    public int Restarts { get; private set; }

    public Population Population { get; private set; }

    private int Size => (int)(FirstSize * Math.Pow(SizeGrowth, Math.Min(Restarts, GrowingRestarts)));

    private bool HasBudget => double.IsFinite(_region.Budget);

    /// <summary>A start that improves on given routes.</summary>
    public Start From(int[][] routes, PenaltyWeights penalties, double effort = 1) =>
        new(routes, Work(effort * OffspringWork), OffspringHot * _rng.Between(0.5, 1.5), Cold, penalties, _rng.Bits());

    /// <summary>A start so cold that only ties are broken: it makes a plan cheaper and gives up none of its value.</summary>
    public Start Tidy(Solution plan, double effort)
    {
        double hot = Tuning.Penalty.TieBreak * effort * OffspringHot;
        double cold = Tuning.Penalty.TieBreak * Cold;
        return new Start(plan.Routes, Work(effort * TidyWork), hot, cold, plan.Penalties.Raised, _rng.Bits());
    }

    public Start Next()
    {
        bool isFounding = _started++ < Size || Population.Count < 2;
        bool isFresh = isFounding || (HasBudget && _offspringWork > BudgetedOffspring * _freshWork);
        Start start = isFresh ? Fresh() : Offspring();
        return start with { Rematch = _rng.Chance(RematchShare) };
    }

    /// <summary>Takes in the result of a start that was planned after so many restarts.</summary>
    public void Learn(Solution solution, int restarts)
    {
        if (restarts == Restarts)
            _sinceGain = Population.Offer(solution) ? 0 : _sinceGain + 1;
        if (_sinceGain <= Patience * Size)
            return;

        Restarts++;
        _started = 0;
        _sinceGain = 0;
        Population = new Population(_region, Size);
    }

    private Start Fresh()
    {
        // Under a budget, starts double in length up to a limit.
        long longest = HasBudget ? Work(Math.Min(LongestFresh * _region.StopCount, MostFreshWork)) : 0;
        long work = Math.Max(Work(FreshWork), Math.Clamp(_freshWork, longest / 3, longest));
        _freshWork += work;

        double hot = _rng.Chance(FewStops / _region.StopCount) && _started % 2 == 0 ? FewStopsHot : FreshHot;
        PenaltyWeights penalties = _rng.Chance(VariedStarts / _region.StopCount) ? VariedPenalties() : PenaltyWeights.Usual;
        return new Start(_region.NoRoutes, work, hot * _rng.Between(0.5, 1.5), Cold, penalties, _rng.Bits());
    }

    private PenaltyWeights VariedPenalties()
    {
        double Between(double least, double most) => least * Math.Pow(most / least, _rng.Share());
        return new(Between(LeastVaried, MostVaried), Between(LeastVaried, MostVaried), Between(1, Tuning.Penalty.MostOverBudget));
    }

    private Start Offspring()
    {
        Solution host = Population.Pick(_rng);
        Solution donor = Population.Pick(_rng, except: host);
        bool keepCouriers = !_region.Fleet.IsUniform && _rng.Chance(KeepCouriersShare);
        int[][] child = _crossover.Of(host.Routes, donor.Routes, keepCouriers);

        // Routes that came whole from either parent are good already, so the work goes to the seams.
        IEnumerable<int> disturbed = host.Routes.Except(child).SelectMany(route => route);
        IEnumerable<int> donated = child.Intersect(donor.Routes).SelectMany(route => route);
        int[] seams = [.. disturbed.Except(donated)];
        Start start = From(child, host.Penalties, effort: 0.1 + seams.Length / (double)_region.StopCount);
        _offspringWork += start.Iterations;
        return start with { Focus = seams };
    }

    private long Work(double perStop) =>
        (long)(perStop * Math.Max(_region.StopCount, 20) * Math.Pow(WorkGrowth, Math.Min(Restarts, GrowingRestarts)));
}

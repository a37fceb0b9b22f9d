using SocrFast.Learning.Synthetic;

namespace SocrFast.Learning.Studies;

/// <summary>The paper's evaluation, on any log: plan past days as they stood that morning, and time the plans by the truth.</summary>
internal sealed class Evaluation
{
    /// <summary>Of an instance's work. The sweep gives sor as much, at the default α.</summary>
    private const double VrpdShare = 0.2;

    private readonly Planner[] _planners;

    public Evaluation(History history, EvaluationOptions options)
    {
        options.Validate();
        (History, Options) = (history, options);
        _planners = [Planner.Driven, new(Objective.Vrpd), Planner.Sor, .. options.Alphas.Select(alpha => new Planner(Objective.Socr, alpha))];

        // A log's road km cover only the legs that were driven, so all routes are measured as plans must be.
        PastRoute[] routes = [.. history.Routes.Select(route => route with { Km = StraightKm(route) })];
        (PastDays Formed, PastDay[] Tested)[] sets =
        [
            .. new[] { (Size: InstanceSize.Medium, Most: options.Medium), (Size: InstanceSize.Large, Most: options.Large) }
                .Where(set => set.Most > 0)
                .Select(set => new PastDays(history, routes, set.Size, options.Training, options.Seed) is var days ? (days, days.Sample(set.Most)) : default),
        ];
        Warnings = [.. sets.Where(set => set.Tested.Length == 0).Select(set => TooFew(set.Formed))];
        if (Warnings.Count == sets.Length)
            throw new InputException(Warnings[0]);

        Truth = new Truth(routes, history.Couriers.Count, options);
        Noise = options.Noise ?? Truth.ResidualHours;
        Sets = [.. sets.Where(set => set.Tested.Length > 0).Select(set => new EvaluationSet(
            set.Formed.Size, set.Formed.Count, options.Map($"{set.Formed.Size.Name} instances", set.Tested.Length, index => Test(set.Tested[index])), _planners))];
    }

    public History History { get; }

    public EvaluationOptions Options { get; }

    public Truth Truth { get; }

    /// <summary>The standard deviation of the noise in training times.</summary>
    public double Noise { get; }

    public IReadOnlyList<EvaluationSet> Sets { get; }

    public IReadOnlyList<string> Warnings { get; }

    private TestedInstance Test(PastDay day)
    {
        Instance instance = (day with { Training = [.. day.Training.Select(Retimed)] }).ToInstance(History, Options.Deadline);
        double deadline = instance.Couriers[0].DeadlineHours!.Value;
        Performance Timed(IReadOnlyList<Route> plan) => Performance.Of(
            [.. plan.Select(route => new PastRoute(day.Driven[instance.CourierOf(route.Courier)!.Value].Courier, route.Stops.Count, route.Distance, route.Calm))],
            Truth.Hours, deadline, instance.StopCount - plan.Sum(route => route.Stops.Count));

        Performance[] performances = [Performance.Of(day.Driven, Truth.Hours, deadline, unserved: 0), .. Solve(instance).Select(Timed)];
        return new TestedInstance(day.Day, instance.StopCount, instance.CourierCount, deadline, _planners.Zip(performances).ToDictionary());
    }

    /// <summary>The routes of vrpd, of sor, and of socr at each α.</summary>
    private IReadOnlyList<Route>[] Solve(Instance instance)
    {
        long work = Options.Iterations ?? Solver.DefaultIterations(instance);
        SolveOptions Part(double share) => new() { Seed = Options.Seed, Threads = 1, Iterations = Math.Max(1, (long)(share * work)) };

        Plan vrpd = Solver.Solve(instance, Part(VrpdShare) with { Objective = Objective.Vrpd }, null, Options.Cancellation);
        IReadOnlyList<Plan> socr = Frontier.Solve(instance, Options.Alphas, Part(1 - VrpdShare), null, Options.Cancellation).Plans;
        return [vrpd.Routes, socr[0].ReferenceRoutes!, .. socr.Select(plan => plan.Routes)];
    }

    /// <summary>A route's noise is its own, so it is the same in every instance that it trains.</summary>
    private PastRoute Retimed(PastRoute route) => route with { Hours = Truth.Hours(route) + Noise * new Dice(Options.Seed).Fork(-2).Fork(route.Position).Normal() };

    private double StraightKm(PastRoute route)
    {
        Place[] places = [.. History.RowsOf(route).ToArray().Select(History.Log.PlaceAt)];
        return places.Zip(places.Skip(1), (from, to) => from.KmTo(to)).Sum();
    }

    private string TooFew(PastDays days) =>
        $"{History.Log.Name} gives {Wording.Count(days.Count, $"{days.Size.Name} instance")} ({days.Size.FewestStops} to {days.Size.MostStops} stops of "
        + $"{days.Size.FewestCouriers} to {days.Size.MostCouriers} couriers on one day), "
        + $"and none has {Options.Training} from earlier days to train on. Give a longer log, or a lower --training.";
}

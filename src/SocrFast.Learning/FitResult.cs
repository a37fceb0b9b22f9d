using static System.FormattableString;

namespace SocrFast.Learning;

/// <summary>All that a fit finds: the routes, the paper's five regressions, and the model to plan by.</summary>
internal sealed class FitResult
{
    public FitResult(DeliveryLog log, FitOptions options)
    {
        (Options, History) = (options, new History(log, options));
        Specification Timed(Specification specification) => specification with { TimeEffects = options.TimeEffects };

        Planning = PlanningFit.Of(Timed(options.CourierEffects ? Specification.Full : Specification.Calm), Routes) ?? throw TooFewRoutes();
        DistanceOnly = PlanningFit.Of(Timed(Specification.Distance), Routes) ?? throw TooFewRoutes();
        Candidates = [.. Specification.All.AsParallel().AsOrdered().Select(specification => Candidate.Of(Timed(specification), Routes))];
        Summaries = [.. new[] { Term.Hours, Term.Stops, Term.Km, Term.Calm }.Select(term => Summary.Of(term, Routes))];
        Model = new FleetModel(Planning.ToTimeModel(options.MaxStops))
        {
            DistanceOnlyModel = DistanceOnly.ToDistanceOnlyModel(),
            ResidualHours = Planning.Regression.ResidualHours,
            Districts = History.Districts,
            DistrictDistances = History.DistrictKm,
            Couriers = [.. Enumerable.Range(0, History.Couriers.Count).Where(courier => History.RoutesOf(courier).Count > 0).Select(Known)],
            Provenance = new Provenance(
                Planning.Regression.Specification.Key, [.. Planning.HeldAtZero.Select(term => term.Key)], log.Count, Routes.Count,
                History.AllRoutes[0].Day, History.AllRoutes[^1].Day, Planning.Regression.R2, string.Join(' ', OptionsInEffect())),
            Warnings = [.. log.Warnings, .. FitAdvice.Warnings(this)],
        };
    }

    public FitOptions Options { get; }

    /// <summary>The couriers, the districts, familiarity, and what was left out.</summary>
    public History History { get; }

    /// <summary>The rows of the regressions, oldest first.</summary>
    public IReadOnlyList<PastRoute> Routes => History.Routes;

    /// <summary>Of hours, stops, km and CALM.</summary>
    public IReadOnlyList<Summary> Summaries { get; }

    /// <summary>One for each of <see cref="Specification.All"/>.</summary>
    public IReadOnlyList<Candidate> Candidates { get; }

    /// <summary>The regression behind the model's time model.</summary>
    public PlanningFit Planning { get; }

    /// <summary>The regression behind its distance-only model.</summary>
    public PlanningFit DistanceOnly { get; }

    /// <summary>The model to plan by, with the fit's warnings.</summary>
    public FleetModel Model { get; }

    /// <summary>Whether familiarity matters in this log, in plain words.</summary>
    public string Verdict => FitAdvice.Verdict(this);

    public Regression? this[Specification specification] => Candidates.First(candidate => candidate.Specification.Key == specification.Key).Regression;

    /// <summary>The hours that a plan would give a past route.</summary>
    public double PlannedHours(PastRoute route) =>
        Model.TimeModel.Hours(route.Stops, route.Km, route.Calm, Planning.Regression.Offsets.GetValueOrDefault(route.Courier));

    private KnownCourier Known(int courier) => new(
        new Courier(History.Couriers[courier]) { Familiarity = History.FamiliarityOf(courier), OffsetHours = Planning.Regression.Offsets.GetValueOrDefault(courier) },
        History.RoutesOf(courier)[^1].Day);

    private IEnumerable<string> OptionsInEffect()
    {
        if (History.AllRoutes.Any(route => route.Id is null))
            yield return Invariant($"--route-gap {Options.RouteGap.TotalMinutes}");
        if (History.IsClustered)
            yield return Invariant($"--districts {Options.Districts} --seed {Options.Seed}");
        if (Options.DistrictDistances is { } distances)
            yield return $"--district-distances {Path.GetFileName(distances.Name)}";
        if (Options.Since is { } since)
            yield return $"--since {since:O}";
        if (Options.Recent is { } recent)
            yield return $"--recent {recent}";
        if (Options.TimeEffects)
            yield return "--time-effects";
        if (Options.CourierEffects)
            yield return "--courier-effects";
        yield return $"--max-stops {Options.MaxStops}";
    }

    private InputException TooFewRoutes() => new(
        $"{History.Log.Name} has too few routes to fit a time model: {Routes.Count} can be used, " +
        "and there must be more than the model has coefficients (5, and any effects). " +
        string.Concat(History.LeftOut.Select(entry => $"Left out {entry}. ")) +
        "Give a log of more days, with a time of day for each delivery.");
}

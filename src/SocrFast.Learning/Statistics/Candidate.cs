namespace SocrFast.Learning;

/// <summary>How well a regression predicts routes that it has not seen.</summary>
/// <param name="Routes">How many were held out.</param>
/// <param name="R2">Null when their hours are all the same.</param>
/// <param name="Mse">The mean squared error, in hours².</param>
internal sealed record Holdout(int Routes, double? R2, double Mse)
{
    /// <summary>One route in so many is held out.</summary>
    public const int OneIn = 5;

    /// <summary>The routes to fit to, and those to hold out. They must be in time order.</summary>
    public static (PastRoute[] Earlier, PastRoute[] Latest) Split(IReadOnlyList<PastRoute> routes)
    {
        int held = routes.Count / OneIn;
        return ([.. routes.SkipLast(held)], [.. routes.TakeLast(held)]);
    }
}

/// <summary>One column of the table of regressions.</summary>
/// <param name="Specification">What was to be fitted.</param>
/// <param name="Regression">On all routes; null when they are too few.</param>
/// <param name="Holdout">On the latest fifth, when fitted on the rest; null when they are too few.</param>
internal sealed record Candidate(Specification Specification, Regression? Regression, Holdout? Holdout)
{
    /// <summary>The routes must be in time order.</summary>
    public static Candidate Of(Specification specification, IReadOnlyList<PastRoute> routes)
    {
        (PastRoute[] earlier, PastRoute[] latest) = Holdout.Split(routes);
        Holdout? holdout = null;
        if (latest.Length > 0 && LeastSquares.Fit(specification, earlier) is { } trained)
        {
            double missed = latest.Sum(route => Math.Pow(route.Hours - trained.Predict(route), 2));
            double total = LeastSquares.TotalSquares(latest);
            holdout = new Holdout(latest.Length, total > 0 ? 1 - missed / total : null, missed / latest.Length);
        }

        return new Candidate(specification, LeastSquares.Fit(specification, routes), holdout);
    }
}

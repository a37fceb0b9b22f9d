namespace SocrFast;

/// <summary>What each extra km buys: the best plan found for each of several values of α.</summary>
public sealed class Frontier
{
    /// <summary>The most values of α in one sweep.</summary>
    internal const int MostAlphas = 200;

    /// <summary>How far below the straight line a knee must lie, as a share of the whole gain.</summary>
    private const double LeastBend = 0.02;

    internal Frontier(IReadOnlyList<Plan> plans)
    {
        Plans = plans;
        Knee = KneeOf(plans);
    }

    /// <summary>From 0 to 0.5, in steps of 0.05.</summary>
    public static IReadOnlyList<double> DefaultAlphas { get; } = [.. Enumerable.Range(0, 11).Select(step => step / 20.0)];

    /// <summary>One for each α, from the least. Among those that keep their budgets and serve as much, the value never rises.</summary>
    public IReadOnlyList<Plan> Plans { get; }

    /// <summary>The plan past which a km buys less than it does over the whole sweep; null when the curve has no bend.</summary>
    public Plan? Knee { get; }

    /// <summary>Solves for every α in one sweep, against one shortest plan. When cancelled, it returns the best plans so far.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="alphas">In any order; <see cref="DefaultAlphas"/> when left out.</param>
    /// <param name="options">Its limits hold for the whole sweep. Its own α and its target are not used.</param>
    /// <param name="progress">Hears of the best plan for the α in hand.</param>
    /// <param name="cancellation">Ends the sweep.</param>
    /// <exception cref="InputException">The options make no sense, or do not suit the instance.</exception>
    public static Frontier Solve(
        Instance instance,
        IEnumerable<double>? alphas = null,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        options = (options ?? new SolveOptions()) with { Target = null };
        double[] sorted = Validate(alphas ?? DefaultAlphas, options);
        var sweep = new Sweep(instance, sorted, options, Effort.Of(options, progress, cancellation));
        return new Frontier(sweep.Run());
    }

    /// <summary>Refuses a sweep that makes no sense, so that a caller can ask before it reads an instance.</summary>
    /// <returns>The different values of α, from the least.</returns>
    internal static double[] Validate(IEnumerable<double> alphas, SolveOptions options)
    {
        options.Validate();
        if (Goal.Of(options).MinimisesDistance)
        {
            throw Setting.Fault(
                nameof(options.Objective),
                $"is {Wording.Keyword(options.Objective)}, which has no distance budget, so α changes nothing. "
                + "Use socr, robust, ontime or balanced.");
        }

        // Adding 0 turns −0 into 0.
        double[] sorted = [.. alphas.Select(alpha => alpha + 0.0).Distinct().Order()];
        if (sorted.Length is 0 or > MostAlphas)
        {
            throw Setting.Fault(
                nameof(alphas), $"has {Wording.Count(sorted.Length, "value")}. Give from 1 to {MostAlphas}, such as 0,0.1,0.2.");
        }

        if (Array.FindAll(sorted, alpha => alpha is not (>= 0 and <= Limits.Magnitude)) is [var bad, ..])
        {
            throw Setting.Fault(
                nameof(alphas), $"has {Wording.Number(bad)}. Give each share of extra distance as 0 or more, such as 0.2 for 20%.");
        }

        return sorted;
    }

    /// <summary>The plan that lies furthest below the straight line from the first to the last, by cost and value.</summary>
    private static Plan? KneeOf(IReadOnlyList<Plan> plans)
    {
        Plan last = plans[^1];
        bool IsOnCurve(Plan plan) => plan.Unassigned.Count == last.Unassigned.Count && Score.Overrun(plan.Spent, plan.Budget!.Value) == 0;
        Plan[] curve = [.. plans.Where(IsOnCurve)];
        if (curve is not [var first, _, _, ..] || last.Spent <= first.Spent || last.Value >= first.Value)
            return null;

        double Bend(Plan plan)
        {
            double gained = (first.Value - plan.Value) / (first.Value - last.Value);
            double paid = (plan.Spent - first.Spent) / (last.Spent - first.Spent);
            return gained - paid;
        }

        Plan knee = curve.MaxBy(Bend)!;
        return Bend(knee) >= LeastBend ? knee : null;
    }
}

using SocrFast.Search;

namespace SocrFast;

/// <summary>Plans routes.</summary>
public static class Solver
{
    /// <summary>Finds the best plan that it can. When cancelled, it returns the best plan so far.</summary>
    /// <exception cref="InputException">The options make no sense, or do not suit the instance.</exception>
    public static Plan Solve(
        Instance instance,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new SolveOptions();
        options.Validate();
        return SingleSolve.Solve(instance, options, Effort.Of(options, progress, cancellation));
    }

    /// <summary>The work of a whole solve by the default method and objective, when no limit is given.</summary>
    internal static long DefaultIterations(Instance instance) => TabuMethod.DefaultIterations(instance, Objective.Socr);
}

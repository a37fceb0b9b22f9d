namespace SocrFast;

/// <summary>A way to solve one phase of an objective.</summary>
internal interface IMethod
{
    /// <summary>The rules of a real day that it keeps. It is never given an instance with any other.</summary>
    RuleKinds Honours { get; }

    /// <summary>It is never given an objective for which this is false.</summary>
    bool Minimises(Objective objective);

    /// <summary>Null unless the method is quick enough to be given extra, short searches, such as to break ties.</summary>
    Pace? PaceOn(Instance instance, Objective objective);

    /// <summary>Finds the best routes that it can by <see cref="Score"/>, and never worse ones than the start.</summary>
    /// <param name="rules">The instance and the goal.</param>
    /// <param name="start">Sound routes, one for each courier, which may leave stops out or pass the budget.</param>
    /// <param name="effort">When to stop.</param>
    Outcome Solve(Rules rules, int[][]? start, Effort effort);
}

/// <summary>How much work a quick method needs on an instance, in its own iterations.</summary>
/// <param name="UsualIterations">A whole solve, when no limit is given.</param>
/// <param name="HurriedIterations">A moment's work that is worth doing, or null when the instance is too large for that.</param>
internal sealed record Pace(long UsualIterations, long? HurriedIterations);

/// <summary>What a method has proven.</summary>
internal enum Proof
{
    None,

    /// <summary>The routes are a full plan, and none is better.</summary>
    Optimal,

    /// <summary>No full plan keeps the rules and the budget.</summary>
    Infeasible,
}

/// <summary>A phase's result.</summary>
/// <param name="Routes">Each courier's nodes, without the depot. Every route is sound.</param>
internal sealed record Outcome(int[][] Routes)
{
    public Proof Proof { get; init; }

    /// <summary>A bound on the value of any full plan.</summary>
    public double? LowerBound { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

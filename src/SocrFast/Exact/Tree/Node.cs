using System.Collections.Immutable;

namespace SocrFast.Exact;

/// <summary>One side of a branching, and how far it moves its column from the parent's solution.</summary>
internal readonly record struct Step(int Column, bool IsUp, double Distance);

/// <summary>A part of the search that is still open. It holds all that is needed to solve it, so any thread may.</summary>
internal sealed record Node(WorkingSet Start)
{
    public Restrictions? Restrictions { get; init; }

    /// <summary>No plan in it that matters has a lower value.</summary>
    public double Bound { get; init; }

    public int Depth { get; init; }

    /// <summary>The only ways left to divide the districts among the couriers, when they have been listed.</summary>
    public Division[]? Divisions { get; init; }

    /// <summary>The branching that made it, until it has been solved.</summary>
    public Step? Step { get; init; }

    /// <summary>The layers that a branching has told apart from their twins.</summary>
    public ImmutableHashSet<Layer> Singled { get; init; } = [];
}

/// <summary>What is minimised, and the best value known of it. Costs and values are in the same unit.</summary>
/// <param name="Costs">The objective's terms.</param>
/// <param name="Best">The incumbent's value, or infinity.</param>
/// <param name="IsTieBreak">Whether it is the tie-break, of which the bounds of divisions say nothing.</param>
internal readonly record struct Aim(Term[] Costs, double Best, bool IsTieBreak = false)
{
    /// <summary>A bound from here on leaves no better plan.</summary>
    public double Proof => BestSoFar.ProofOf(Best);

    /// <summary>A bound above this leaves no plan that even ties.</summary>
    public double Cutoff => BestSoFar.CutoffOf(Best);
}

namespace SocrFast.Exact;

/// <summary>Requires HiGHS, and so far returns its start with no proof.</summary>
internal sealed class BendersMethod : IMethod
{
    public Outcome Solve(Rules rules, int[][]? start, Effort effort)
    {
        HighsLibrary.Require();
        return new Outcome(start ?? [.. rules.Instance.Couriers.Select(_ => Array.Empty<int>())]);
    }
}

namespace SocrFast.Paper;

/// <summary>The paper's Table 8.</summary>
internal static class Parameters
{
    public const int MaxIterations = 500;

    /// <summary>The iterations without a better solution after which the search shakes.</summary>
    public const int NonImprovingIterations = 20;

    /// <summary>The table's "shake tenure", taken as the first tabu tenure.</summary>
    public const int Tenure = 10;

    /// <summary>The random moves of one shake.</summary>
    public const int ShakeSize = 100;

    /// <summary>Each shake scales the tenure by this.</summary>
    public const double TenureReduction = 0.99;
}

namespace SocrFast.Search;

/// <summary>The best plan of a phase. Each one is judged by the plain evaluation, so no cached figure can reach the user.</summary>
internal sealed class BestPlan
{
    private readonly Evaluator _evaluator;
    private readonly IProgress<SolveProgress>? _progress;

    public BestPlan(Rules rules, int[][] start, IProgress<SolveProgress>? progress)
    {
        _evaluator = new Evaluator(rules);
        _progress = progress;
        Routes = start;
        Score = _evaluator.Score(start);
    }

    public int[][] Routes { get; private set; }

    public Score Score { get; private set; }

    public int Served => Routes.Sum(route => route.Length);

    public void Offer(int[][] routes)
    {
        Score score = _evaluator.Score(routes);
        if (!score.IsBetterThan(Score) || !_evaluator.AreSound(routes))
            return;

        Routes = [.. routes];
        Score = score;
        _progress?.Report(_evaluator.Progress(routes, score));
    }
}

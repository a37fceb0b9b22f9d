namespace SocrFast.Exact;

/// <summary>The mean gain in objective that branching on each column has brought, for each unit that the column moved.</summary>
internal sealed class PseudoCosts
{
    private readonly Dictionary<(int Column, bool IsUp), (double Sum, int Count)> _gains = [];
    private (double Sum, int Count) _all;

    public void Record(Step step, double gain)
    {
        if (step.Distance < 1e-3 || !double.IsFinite(gain))
            return;

        double rate = Math.Max(0, gain) / step.Distance;
        (double sum, int count) = _gains.GetValueOrDefault((step.Column, step.IsUp));
        _gains[(step.Column, step.IsUp)] = (sum + rate, count + 1);
        _all = (_all.Sum + rate, _all.Count + 1);
    }

    public bool IsReliable(Step step) => _gains.GetValueOrDefault((step.Column, step.IsUp)).Count >= 2;

    public double Gain(Step step)
    {
        (double sum, int count) = _gains.GetValueOrDefault((step.Column, step.IsUp), _all);
        return step.Distance * (count == 0 ? 1 : sum / count);
    }
}

using SocrFast.Learning;
using SocrFast.Learning.Studies;
using SocrFast.Learning.Synthetic;
using SocrFast.Tests.Synthetic;

namespace SocrFast.Tests.Studies;

public sealed class CalibrationTests
{
    private static readonly CalibrationOptions Quick = new() { Alphas = [0, 0.1, 0.3], Ratios = [0.5], Splits = 12, Threads = 1 };

    [Fact]
    public void A_log_in_which_familiarity_matters_gets_an_alpha_above_0()
    {
        var study = new Calibration(Histories.Of(new HistoryRecipe { Routes = 6000, CalmEffect = 0.015 }), Quick with { Deadline = 3.2 });

        Assert.Equal(Finding.Gain, study.Finding);
        Assert.True(study.Recommended!.Alpha > 0);
        Assert.Equal(0, study.Overall.Points[0].LateRoutes.Mean);
        Assert.All(study.Overall.Points, point => Assert.InRange(point.Km, 0, point.Alpha + 1e-9));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_control_gets_0_and_no_gain_from_familiarity(int seed)
    {
        var study = new Calibration(Histories.Of(new HistoryRecipe { Routes = 6000, CalmEffect = 0, Seed = seed }), Quick);

        Assert.Null(study.Recommended);
        Assert.All(study.Overall.Points, point => Assert.InRange(0, point.LateRoutesByFamiliarity.Low, point.LateRoutesByFamiliarity.High));
    }

    [Fact]
    public void A_trial_chooses_as_many_routes_as_the_paper_does()
    {
        IReadOnlyList<PastRoute> routes = Histories.Default.Routes;
        double expected = 0.5 * routes.Count(route => route.Hours <= 2.5) * 0.2;

        Assert.Equal(expected, new CalibrationTrials(routes, Quick).Run(0)[0].Shortest.Routes, 0.015 * expected);
    }

    [Fact]
    public void More_splits_of_one_log_do_not_close_the_interval()
    {
        double[] samples = [.. Enumerable.Range(0, 10_000).Select(index => index % 2 == 0 ? 1.0 : -1)];

        Assert.Equal(1.96 / 100, Interval.Of(samples).Margin, 1e-4);
        Assert.Equal(1.96 / 2, Interval.Of(samples, overlap: 0.25).Margin, 1e-3);
    }
}

using SocrFast.Search;

namespace SocrFast.Tests.Search;

public class RoadRuleTests
{
    [Fact]
    public void Each_leg_is_priced_by_the_roads_that_its_route_would_lack()
    {
        int lacking = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            using var bench = new Workbench(seed, hasRules: true);
            if (bench.Routes.OrderRules.OfType<RoadRule>().SingleOrDefault() is not { } rule)
                continue;

            int stop = bench.Routes.Unassigned[0];
            LegScan scan = bench.Routes.Scan(0);
            var insertion = new Insertion { Stop = stop, Nodes = scan.Nodes, Legs = scan.Legs, LegCount = scan.Count };
            var prices = new float[bench.Region.Stride];
            rule.PriceLegs(insertion, new Weights { Late = 1 }, prices.Raw());

            for (int leg = 0; leg < scan.Count; leg++)
            {
                int[] draft = bench.Routes.Draft(new Run(0, leg + 1, 0), [stop]).ToArray();
                int[] nodes = Array.ConvertAll(draft, node => bench.Region.Layout.Nodes[node]);
                int missing = nodes.Zip(nodes.Skip(1), bench.Rules.Instance.Leg).Count(double.IsInfinity);
                Assert.Equal(Tuning.Penalty.MissingRoad * missing, prices[leg]);
                lacking += missing;
            }
        }

        Assert.True(lacking > 20);
    }
}

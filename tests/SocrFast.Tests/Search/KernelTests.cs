using System.Runtime.Intrinsics;
using SocrFast.Geometry;
using SocrFast.Search;

namespace SocrFast.Tests.Search;

/// <summary>Each vector kernel against its plain twin.</summary>
public class KernelTests
{
    [Theory]
    [InlineData(false, 0, 0, 50)]
    [InlineData(true, 31, 121, 0.0001)]
    [InlineData(true, 31, 121, 1.5)]
    [InlineData(true, -17, 180, 0.2)]
    [InlineData(true, 89.5, 0, 0.4)]
    [InlineData(true, 0, 0, 80)]
    public void A_point_cloud_gives_the_distances_between_places(bool onGlobe, double north, double east, double spread)
    {
        var random = new Random(1);
        double Near(double centre) => centre + spread * (2 * random.NextDouble() - 1);
        Place Draw() =>
            onGlobe ? Place.Geographic(Near(north), Math.IEEERemainder(Near(east), 360)) : Place.Planar(Near(east), Near(north));
        for (int count = 1; count <= 21; count++)
        {
            Place[] places = [.. Enumerable.Range(0, count).Select(_ => Draw())];
            var km = new double[count];
            new PointCloud(places).DistancesFrom(count / 2, km);
            Assert.All(places, (place, i) => Assert.Equal(places[count / 2].KmTo(place), km[i], 1e-10 + 1e-13 * km[i]));
        }
    }

    [Fact]
    public void A_leg_scan_finds_the_cheapest_leg_at_every_length()
    {
        var random = new Random(1);
        float[] Draw(int length) => [.. Enumerable.Range(0, length).Select(_ => random.Next(200) / 16f)];
        for (int count = 1; count <= 70; count++)
        {
            float[] tail = Draw(100), head = count % 2 == 0 ? tail : Draw(100), legs = Draw(count + 2 * Lanes.Count);
            int[] nodes = [.. legs.Select(_ => random.Next(100))];
            var scan = new LegScan(nodes.Raw(), legs.Raw(), count);
            for (int skip = -1; skip < (count > 1 ? count : 0); skip++)
            {
                float Price(int leg) => tail[nodes[leg]] + head[nodes[leg + 1]] - legs[leg];
                float least = Enumerable.Range(0, count).Where(leg => leg != skip).Min(Price);
                LegOffer offer = scan.Cheapest(tail.Raw(), head.Raw(), skip);
                Assert.NotEqual(skip, offer.Leg);
                Assert.InRange(offer.Leg, 0, count - 1);
                Assert.Equal((least, least), (Price(offer.Leg), offer.Price));

                // With two rows, every platform takes the path that arm64 always does.
                Assert.Equal(offer, scan.Cheapest(tail.Raw(), head.ToArray().Raw(), skip));
            }
        }
    }

    [Fact]
    public void Insertion_bounds_match_their_formula_and_never_pass_the_true_cost()
    {
        for (int seed = 0; seed < 48; seed++)
        {
            using var bench = new Workbench(seed, stops: 50, couriers: 11);
            (RouteSet routes, CostModel model, Weights weights) = (bench.Routes, bench.Model, bench.Penalties.Weights);
            routes.Bounds.Use(weights, model);
            foreach (int stop in routes.Unassigned.ToArray())
            {
                double demand = bench.Region.Demand[stop];
                foreach (int route in bench.Region.Couriers.Where(route => routes[route].Count < bench.Region.MaxStops))
                {
                    RouteState state = routes[route];
                    Sums sums = state.Sums;
                    sums.Add(routes.SumsOf(stop, route, km: 0));
                    double rise = sums.Price - state.Terms.Calm;
                    double overtime = -model.StopsPerHour * model.HoursToSpare(route, sums.Count, sums, sums.Price);
                    double late = Math.Max(0, overtime) - state.Terms.Late;
                    double heavy = Math.Max(0, -model.StopsPerLoad * model.LoadToSpare(route, sums)) - state.Terms.Overload;
                    double curve = model.IsCurved ? Math.Min(0, rise) : 0;
                    double plain = weights.Calm * rise + curve + weights.Late * late + weights.Overload * heavy;
                    double exact = weights.Of(model.Assess(route, sums, routes.CalmWith(route, stop))) - weights.Of(state.Terms);

                    int first = route / Lanes.Count * Lanes.Count;
                    float bound = routes.Bounds.From(first, routes.Calm.Prices(stop), (float)demand).GetElement(route - first);
                    double rounding = 1e-5 * (10 + weights.Of(state.Terms));
                    Assert.Equal(plain, bound, rounding);
                    Assert.True(bound <= exact + rounding, $"seed {seed}: a bound of {bound} on {exact}");
                }
            }
        }
    }

    [Fact]
    public void The_least_lane_is_found_wherever_it_is()
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            Assert.Equal(-3f, Lanes.Least(Vector256<float>.Indices.WithElement(lane, -3f)));
    }

    [Fact]
    public void Lanes_copy_and_shift_as_arrays_do_and_stay_within_a_vector_of_the_end()
    {
        for (int length = 1; length <= 33; length++)
        {
            int[] original = [.. Enumerable.Range(0, 64)], shifted = [.. original];
            Lanes.ShiftUp(shifted.Raw(2), length);
            Assert.Equal([.. original[..3], .. original[2..(2 + length)]], shifted[..(3 + length)]);
            Assert.Equal(original[(2 + length + Lanes.Count)..], shifted[(2 + length + Lanes.Count)..]);
            for (int gap = 1; gap <= 10; gap++)
            {
                int[] copied = [.. original];
                Lanes.Copy(copied.Raw(gap), copied.Raw(), length);
                Assert.Equal(original[gap..(gap + length)], copied[..length]);
                Assert.Equal(original[Lanes.RoundUp(length)..], copied[Lanes.RoundUp(length)..]);
            }
        }
    }

    [Fact]
    public void Neighbours_are_the_nearest_stops_in_order_with_the_stop_itself_first()
    {
        foreach (int stops in (int[])[1, 2, 9, 64, 65, 150])
        {
            using var bench = new Workbench(seed: stops, stops);
            for (int stop = 1; stop <= stops; stop++)
            {
                float Km(int other) => (float)bench.Region.Legs[stop, other] + (float)bench.Region.Legs[other, stop];
                int[] near = bench.Region.Neighbours.Of(stop).ToArray();
                Assert.Equal(stop, near[0]);
                Assert.Distinct(near);
                Assert.Equal(Enumerable.Range(1, stops).Select(Km).Order().Take(near.Length), near.Select(Km));
            }
        }
    }

    [Fact]
    public void Neighbours_at_equal_distances_go_round_from_the_stop_itself()
    {
        const int Stops = 130;
        InstanceDefinition day = Engine.Days.Grid(Stops, couriers: 1);
        day = day with { Stops = [.. day.Stops.Select((stop, i) => stop with { Place = Place.Planar(i < 60 ? 0 : i % 3, 0) })] };
        var rules = new Rules(new Instance(day), new Goal(Objective.Sor));
        using var region = new Region(rules, [.. Enumerable.Range(1, Stops)], [0], double.PositiveInfinity);
        for (int stop = 1; stop <= Stops; stop++)
        {
            IEnumerable<int> round = Enumerable.Range(stop - 1, Stops).Select(step => step % Stops + 1);
            IEnumerable<int> nearest = round.OrderBy(other => region.Legs[stop, other]).Take(Tuning.Scale.Neighbours);
            Assert.Equal(nearest, region.Neighbours.Of(stop).ToArray());
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_nearest_place_is_the_first_of_least_distance(bool onGlobe)
    {
        var random = new Random(1);
        Place Draw() => onGlobe
            ? Place.Geographic(random.Next(-9, 10) * 10, random.Next(-18, 19) * 10)
            : Place.Planar(random.Next(12), random.Next(12));
        for (int count = 1; count < 60; count++)
        {
            Place[] places = [.. Enumerable.Range(0, count).Select(_ => Draw())];
            var nearest = new NearestPlace(places);
            foreach (Place target in Enumerable.Range(0, 20).Select(_ => Draw()))
                Assert.Equal(Enumerable.Range(0, count).MinBy(index => target.KmTo(places[index])), nearest.To(target));
        }
    }
}

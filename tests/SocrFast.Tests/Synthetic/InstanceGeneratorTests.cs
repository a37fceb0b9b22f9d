using SocrFast.Learning.Synthetic;

namespace SocrFast.Tests.Synthetic;

public sealed class InstanceGeneratorTests
{
    [Theory]
    [InlineData(1, null, 1, false)]
    [InlineData(3, 9, 2, true)]
    [InlineData(30, null, 35, false)]
    [InlineData(90, 5, 35, true)]
    [InlineData(500, 1, 35, false)]
    [InlineData(3000, null, 200, true)]
    public void Its_own_plan_serves_every_stop_and_only_just_keeps_the_deadline(int stops, int? couriers, int districts, bool depot)
    {
        for (int seed = 1; seed <= 4; seed++)
        {
            (InstanceDefinition definition, Route[] routes) =
                new InstanceGenerator { Stops = stops, Couriers = couriers, Districts = districts, HasDepot = depot, IsGeographic = seed == 4, Seed = seed }.Generate();
            var instance = new Instance(definition);
            (int Courier, int[] Nodes)[] plan = [.. routes.Select(route => (instance.CourierOf(route.Courier)!.Value, route.Stops.Select(id => instance.NodeOf(id)!.Value).ToArray()))];
            bool IsSound(Goal goal) => new Evaluator(new Rules(instance, goal)) is var evaluator && plan.All(route => evaluator.IsSound(route.Courier, route.Nodes));

            Assert.Equal(Enumerable.Range(1, stops), plan.SelectMany(route => route.Nodes).Order());
            Assert.True(IsSound(new Goal(Objective.Sor)));
            Assert.True(IsSound(new Goal(Objective.Vrpd)));
            Assert.False(IsSound(new Goal(Objective.Sor) { BufferHours = 0.011 }));
        }
    }

    [Fact]
    public void A_stop_is_nearest_to_its_own_district()
    {
        InstanceDefinition definition = new InstanceGenerator { Stops = 1000 }.Generate().Instance;

        Assert.All(definition.Stops, stop => Assert.Equal(stop.District, definition.Districts.MinBy(district => district.Place!.Value.KmTo(stop.Place!.Value))!.Id));
    }

    [Fact]
    public void The_seed_decides_the_bytes()
    {
        string Generate(string seed) => Socr.Run("generate", "instance", "--stops", "20", "--seed", seed).Output;

        Assert.Equal(Generate("5"), Generate("5"));
        Assert.NotEqual(Generate("5").Replace("seed5", "seed6", StringComparison.Ordinal), Generate("6"));
    }

    [Theory]
    [InlineData("instance --stops 0", "--stops is 0")]
    [InlineData("instance --stops 2000000000", "from 1 to 100,000")]
    [InlineData("instance --couriers -1", "--couriers is -1")]
    [InlineData("instance --routes 5", "--routes is only for a history")]
    [InlineData("history --stops 5", "--routes")]
    [InlineData("history --calm-effect -0.01", "--calm-effect is -0.01")]
    [InlineData("history --routes 2000000 --couriers 1", "Give more --couriers")]
    [InlineData("city", "Use instance or history")]
    public void Bad_options_are_refused_with_the_cure(string arguments, string message)
    {
        CommandResult outcome = Socr.Run(["generate", .. arguments.Split(' ')]);

        Assert.Equal((2, ""), (outcome.Code, outcome.Output));
        Assert.Contains(message, outcome.Errors, StringComparison.Ordinal);
    }
}

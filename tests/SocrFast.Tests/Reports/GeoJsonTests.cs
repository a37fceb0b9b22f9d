using System.Text.Json.Nodes;
using SocrFast.Formats;

namespace SocrFast.Tests.Reports;

public sealed class GeoJsonTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Routes_stops_and_the_depot_are_features_with_their_figures()
    {
        var instance = new Instance(At(10, 10.01, 10.02) with { Depot = new Depot(Place.Geographic(0, 9.99)) });
        Plan plan = Town.Checked(instance, new Plan { Routes = [new("Ann", ["s1", "s0"])] });

        JsonArray features = Write(instance, plan);

        Assert.Equal(["route", "depot", "stop", "stop", "unassigned"],
            features.Select(feature => (string)feature!["properties"]!["kind"]!));
        Assert.Equal("""{"type":"LineString","coordinates":[[9.99,0],[10.01,1],[10,0],[9.99,0]]}""",
            features[0]!["geometry"]!.ToJsonString());
        Assert.Equal(plan.Distance, (double)features[0]!["properties"]!["distance"]!);
        JsonNode last = features[3]!["properties"]!;
        Assert.Equal(
            ("s0", "Ann", 2, plan.Routes[0].Visits[1].Arrival),
            ((string)last["stop"]!, (string)last["courier"]!, (int)last["sequence"]!, (double)last["arrivalHours"]!));
        Assert.Equal(plan.Unassigned[0].Reason, (string)features[4]!["properties"]!["reason"]!);
    }

    [Fact]
    public void Meta_that_is_not_JSON_is_refused_and_spoils_no_file()
    {
        InstanceDefinition day = At(10);
        var instance = new Instance(day with { Stops = [day.Stops[0] with { Meta = "ring twice" }] });
        Plan plan = Town.Checked(instance, new Plan { Routes = [new("Ann", ["s0"])] });

        InputException error = Assert.Throws<InputException>(() => Write(instance, plan));

        Assert.Contains("The Meta of a Stop", error.Message);
        Assert.Empty(Directory.GetFiles(_scratch.Folder));
    }

    [Fact]
    public void A_real_day_carries_its_timeline_and_every_depot()
    {
        var instance = new Instance(Morning.Definition);
        Plan plan = Morning.Plan(instance);

        JsonNode[] features = [.. Write(instance, plan).Select(feature => feature!["properties"]!)];

        string[] Texts(int feature, params string[] names) => [.. names.Select(name => $"{features[feature][name]}")];
        Assert.Equal(["08:00", "12:00", "10:15"], Texts(0, "start", "finish", "breakStart"));
        Assert.Equal(["depot", "", "depot", "Yard"], Texts(1, "kind", "depot").Concat(Texts(2, "kind", "depot")));
        Assert.Equal(["09:15", "10:00", "10:15", "12:00"], Texts(4, "arrival", "start", "finish", "windowEnd"));
        Assert.Equal(0.75, (double)features[4]["waitHours"]!, 1e-9);
        Assert.Equal(plan.Routes[0].Visits[2].LateChance, (double)features[5]["lateChance"]!);
    }

    [Theory]
    [InlineData(new[] { 179.0, -179, 179 }, "MultiLineString",
        "[[[179,0],[180,0.5]],[[-180,0.5],[-179,1],[-180,1.5]],[[180,1.5],[179,2]]]")]
    [InlineData(new[] { 179.0, -180 }, "LineString", "[[179,0],[180,1]]")]
    [InlineData(new[] { 180.0, -180 }, "LineString", "[[180,0],[180,1]]")]
    [InlineData(new[] { -1.0, 1 }, "LineString", "[[-1,0],[1,1]]")]
    [InlineData(new[] { 5.0 }, "LineString", "[[5,0],[5,0]]")]
    public void A_line_is_cut_at_longitude_180_and_has_two_positions_at_least(double[] longitudes, string type, string coordinates)
    {
        var instance = new Instance(At(longitudes));

        JsonNode geometry = Write(instance, Morning.Plan(instance))[0]!["geometry"]!;

        Assert.Equal((type, coordinates), ((string)geometry["type"]!, geometry["coordinates"]!.ToJsonString()));
    }

    [Fact]
    public void An_instance_without_degrees_is_refused_with_the_reason()
    {
        InstanceFile.Write(_scratch["town.json"], new Instance(Town.Definition));

        CommandResult result = Socr.Run("solve", _scratch["town.json"], "--out", _scratch["plan.geojson"]);

        Assert.Equal(2, result.Code);
        Assert.Contains("needs latitude and longitude, and this instance's stops have x and y", result.Errors);
        Assert.False(File.Exists(_scratch["plan.geojson"]));
    }

    [Fact]
    public void A_plan_for_another_instance_is_an_input_error() =>
        Assert.Contains("stop \"x\"",
            Assert.Throws<InputException>(() => Write(new Instance(At(1)), new Plan { Routes = [new("Ann", ["x"])] })).Message);

    /// <summary>Stop i lies at latitude i.</summary>
    private static InstanceDefinition At(params double[] longitudes) => new()
    {
        TimeModel = Town.Definition.TimeModel,
        Couriers = [new("Ann")],
        Stops = [.. longitudes.Select((longitude, index) => new Stop($"s{index}", Place.Geographic(index, longitude)))],
    };

    private JsonArray Write(Instance instance, Plan plan)
    {
        PlanFile.Write(_scratch["plan.geojson"], instance, plan);
        JsonNode root = JsonNode.Parse(File.ReadAllText(_scratch["plan.geojson"]))!;
        Assert.Equal("FeatureCollection", (string)root["type"]!);
        return root["features"]!.AsArray();
    }
}

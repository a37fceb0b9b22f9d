using System.Text.Json.Nodes;
using SocrFast.Formats;

namespace SocrFast.Tests.Roads;

public sealed class RoadCommandTests : IDisposable
{
    private static readonly FakeRoads Town = new();

    private readonly MockServer _mock = new(Town.Answer);
    private readonly Scratch _scratch = new();

    public RoadCommandTests() => InstanceFile.Write(Day, new Instance(FakeRoads.Day(25)));

    private string Day => _scratch["day.json"];

    public void Dispose()
    {
        _mock.Dispose();
        _scratch.Dispose();
    }

    [Theory]
    [InlineData("--osrm")]
    [InlineData("--valhalla")]
    public void Convert_keeps_the_legs_so_that_the_same_plan_comes_offline(string option)
    {
        CommandResult online = Socr.Run("solve", Day, option, _mock.Url, "--iterations", "500", "--out", "-");
        Socr.Run("convert", Day, option, _mock.Url, "--out", _scratch["roads.json"]);
        Assert.Equal(2, _mock.Requests.Count);

        CommandResult offline = Socr.Run("solve", _scratch["roads.json"], "--iterations", "500", "--out", "-");

        Assert.Equal((0, online.Output), (online.Code, offline.Output));
        Assert.Contains("Km and travel times are from", online.Errors);
        Assert.NotEqual(online.Output, Socr.Run("solve", Day, "--iterations", "500", "--out", "-").Output);
    }

    [Fact]
    public void A_sheet_with_no_model_takes_the_servers_times()
    {
        string stops = _scratch.Write("stops.csv", "id,lat,lon\na,50.01,10.02\n");

        CommandResult result = Socr.Run("solve", stops, "--couriers", "1", "--depot", "50,10", "--osrm", _mock.Url, "--out", "-");

        double seconds = Town.Leg(Place.Geographic(50, 10), Place.Geographic(50.01, 10.02))!.Value.Seconds;
        Assert.Equal(seconds / 3600, (double)JsonNode.Parse(result.Output)!["routes"]![0]!["visits"]![0]!["arrival"]!, 1e-5);
    }

    [Fact]
    public void The_servers_times_take_the_place_of_a_table_of_minutes()
    {
        string stops = _scratch.Write("stops.csv", "id,lat,lon\na,50.01,10.02\n");
        string minutes = _scratch.Write("minutes.csv", "from,to,minutes\ndepot,a,45\n");

        CommandResult result = Socr.Run("solve", stops, "--durations", minutes, "--depot", "50,10", "--osrm", _mock.Url, "--out", "-");

        double seconds = Town.Leg(Place.Geographic(50, 10), Place.Geographic(50.01, 10.02))!.Value.Seconds;
        Assert.Equal(seconds / 3600, (double)JsonNode.Parse(result.Output)!["routes"]![0]!["visits"]![0]!["arrival"]!, 1e-5);
        Assert.Contains("Km and travel times are from", result.Errors);
    }

    [Fact]
    public void Check_draws_the_streets_once_for_the_page_and_GeoJSON_with_the_credit()
    {
        string plan = _scratch.Write("plan.json", """{"routes": [{"courier": "Ann", "stops": ["s21"]}]}""");

        Socr.Run("check", Day, plan, "--osrm", _mock.Url, "--out", _scratch["plan.html"], "--out", _scratch["plan.geojson"]);

        JsonNode map = JsonNode.Parse(File.ReadAllText(_scratch["plan.geojson"]))!;
        Assert.Equal(
            "[[9.999,49.999],[10.001,49.999],[10.001,50.001],[9.999,50.001],[9.999,49.999]]",
            map["features"]![0]!["geometry"]!["coordinates"]!.ToJsonString());
        Assert.Equal("© OpenStreetMap contributors", (string)map["attribution"]!);
        Assert.Contains("© OpenStreetMap contributors", File.ReadAllText(_scratch["plan.html"]));
        Assert.DoesNotContain(_mock.Url, File.ReadAllText(_scratch["plan.html"]));
        Assert.Equal(2, _mock.Requests.Count);
    }

    [Fact]
    public void A_server_that_fails_after_the_search_costs_the_page_and_not_the_plan()
    {
        using var mock = new MockServer(
            asked => asked.Target.StartsWith("/table", StringComparison.Ordinal) ? Town.Answer(asked) : "?\r\n");

        CommandResult result = Socr.Run(
            "solve", Day, "--osrm", mock.Url, "--iterations", "100", "--out", _scratch["plan.html"], "--out", _scratch["plan.json"]);

        Assert.Equal(2, result.Code);
        Assert.Contains($"The OSRM server at {mock.Url} gave no whole reply", result.Errors);
        Assert.Equal(["day.json", "plan.json"], Directory.GetFiles(_scratch.Folder).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("Keep one", "--osrm", "URL", "--valhalla", "URL")]
    [InlineData("Give car, bike or foot", "--valhalla", "URL", "--profile", "boat")]
    [InlineData("is for a routing server", "--profile", "bike")]
    [InlineData("is for a routing server", "--server-timeout", "5")]
    [InlineData("--server-timeout is 0", "--osrm", "URL", "--server-timeout", "0")]
    [InlineData("one argument too many", "URL")]
    [InlineData("not an option", "--osmr=URL")]
    [InlineData("--alpha is", "--alpha", "URL")]
    [InlineData("user or password", "--tiles", "URL/{z}/{x}/{y}.png")]
    [InlineData("{z}, {x} and {y}", "--tiles", "URL")]
    public void Misused_options_are_refused_with_no_request_and_no_password(string words, params string[] options)
    {
        string url = _mock.Url.Replace("//", "//ann:sesame@");

        CommandResult result = Socr.Run(["solve", Day, .. options.Select(option => option.Replace("URL", url))]);

        Assert.Equal(2, result.Code);
        Assert.Contains(words, result.Errors);
        Assert.DoesNotContain("sesame", result.Errors + result.Output);
        Assert.Empty(_mock.Requests);
    }

    [Fact]
    public void Neither_an_instance_nor_a_batch_can_name_a_server()
    {
        string day = InstanceFile.ToJson(new Instance(FakeRoads.Day(2)));
        string server = $"\"osrm\": \"{_mock.Url}\"";

        Assert.Equal(2, Socr.Pipe($"{{{server}, {day[1..]}", "solve", "-").Code);
        Assert.Equal(3, Socr.Pipe($"{{{server}, \"instance\": {day}}}\n", "batch", "-").Code);
        Assert.Contains("takes no routing server", Socr.Pipe(day, "batch", "-", "--osrm", _mock.Url).Errors);
        Assert.Empty(_mock.Requests);
    }
}

using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using SocrFast.Cli;
using SocrFast.Formats;
using SocrFast.Tests.Formats;
using static SocrFast.Tests.Formats.Samples;

namespace SocrFast.Tests.Cli;

public sealed class SolveAndCheckTests : IDisposable
{
    private static readonly string[] Quick = ["--iterations", "200", "--threads", "1"];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("solve", "--alpha", "20")]
    [InlineData("frontier", "--alphas", "0,20")]
    public void An_alpha_that_looks_like_a_percentage_is_questioned(string verb, string option, string value) =>
        Assert.Contains(
            "allows 2000% more distance. For 20%, give 0.2.",
            Socr.Run([verb, InstancePath, option, value, .. Quick]).Errors,
            StringComparison.Ordinal);

    [Fact]
    public void A_route_exactly_on_its_deadline_has_no_slack_and_no_minus_sign()
    {
        const string Day = """
            {"timeModel": {"hoursPerKm": 0.1, "hoursPerCalm": 0, "workloadHours": [0, 0.1]},
             "couriers": [{"id": "c", "deadlineHours": 0.3}],
             "depot": {"x": 0, "y": 0}, "stops": [{"id": "s", "x": 1, "y": 0}]}
            """;
        CommandResult result = Socr.Pipe(Day, ["solve", "-", .. Quick]);
        Assert.Equal(0, result.Code);
        Assert.Contains(" 0 min", result.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_day_with_no_familiarity_is_not_compared_by_mismatch()
    {
        string stops = _scratch.Write("stops.csv", "id,x,y\na,0,3\nb,4,0\n");
        CommandResult result = Socr.Run(["solve", stops, "--objective", "balanced", .. Quick]);
        Assert.Contains("Against the shortest plan: the same distance.", result.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"fastest\"", true)]
    [InlineData("\" OnTime \"", false)]
    [InlineData("61.2", false)]
    public void Check_warns_of_an_objective_that_it_does_not_know(string objective, bool warns)
    {
        string stops = _scratch.Write("stops.csv", "id,x,y\na,0,3\n");
        string plan = $$"""{"objective": {{objective}}, "routes": [{"courier": "c1", "stops": ["a"]}]}""";
        CommandResult result = Socr.Pipe(plan, "check", stops, "-");
        Assert.Equal(0, result.Code);
        Assert.Equal(warns, result.Errors.Contains("is not known, and was read as socr", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("\"l3\"", true)]
    [InlineData("2", true)]
    [InlineData("\" L2 \"", false)]
    [InlineData("null", false)]
    public void Check_warns_of_a_norm_that_it_does_not_know(string norm, bool warns)
    {
        string stops = _scratch.Write("stops.csv", "id,x,y\na,0,3\n");
        string plan = $$"""{"norm": {{norm}}, "objective": "fastest", "routes": [{"courier": "c1", "stops": ["a"]}]}""";
        CommandResult result = Socr.Pipe(plan, "check", stops, "-");
        Assert.Equal(0, result.Code);
        Assert.Equal(warns, result.Errors.Contains("is not known, and was read as linf", StringComparison.Ordinal));
        Assert.Contains("is not known, and was read as socr", result.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_sheet_with_windows_warns_until_the_day_has_a_start()
    {
        const string Cure = "Plan with --depart 08:00 or the like, or give the couriers shifts.";
        string stops = _scratch.Write("stops.csv", "id,x,y,window\na,0,3,09:00-11:00\nb,4,0,\n");
        Assert.Contains(Cure, Socr.Run(["solve", stops, .. Quick]).Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("midnight", Socr.Run(["solve", stops, "--depart", "08:00", .. Quick]).Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_stop_that_the_buffer_keeps_out_says_so()
    {
        CommandResult result = Socr.Run(["solve", Folders.Repository("instances/small-12.json"), "--buffer", "900", .. Quick]);
        Assert.Contains("the deadline, less the buffer, would be missed", result.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Solve_prints_a_table_and_the_trade_and_check_agrees()
    {
        string[] outputs = ["--out", _scratch["plan.json"], "--out", _scratch["plan.sol"]];
        CommandResult solved = Socr.Run(["solve", .. outputs, InstancePath, "--depart", "8:30", .. Quick]);
        Assert.Equal((0, ""), (solved.Code, solved.Errors));
        Assert.Matches(
            @"courier +stops +km +CALM +hours +slack +load +finish\s+ana +2 +7\.00 +4\.00 +1\.24 +76 min +1\.5/3 +09:44\s",
            solved.Output);
        Assert.Contains("the same distance, the same mismatch", solved.Output, StringComparison.Ordinal);
        Assert.Equal(0, Socr.Run("check", InstancePath, _scratch["plan.sol"]).Code);
        Assert.Equal(
            File.ReadAllText(_scratch["plan.json"]),
            Socr.Run("check", InstancePath, _scratch["plan.json"], "--out", "-", "--depart", "08:30").Output);
    }

    [Fact]
    public void Standard_output_holds_only_the_plan_in_any_culture()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = commas;
        CommandResult result = Socr.Pipe(
            InstanceJson,
            ["solve", "-", "--out", "-", "--alpha", "0.5", "--objective", "Robust", "--norm", "l2", .. Quick]);
        JsonNode plan = JsonNode.Parse(result.Output)!;
        Assert.Equal(("robust", "l2", 19.5), ((string)plan["objective"]!, (string)plan["norm"]!, (double)plan["distanceBudget"]!));
    }

    [Fact]
    public void A_partial_plan_is_written_with_its_reasons_and_exits_3()
    {
        CommandResult result = Socr.Pipe(InstanceJson.With("[\"bo\"]", "[]"), ["solve", "-", "--out", _scratch["plan.json"], .. Quick]);
        Assert.Equal(3, result.Code);
        Assert.Contains("Left out c: ", result.Output, StringComparison.Ordinal);
        Assert.Equal("c", PlanFile.Parse(File.ReadAllBytes(_scratch["plan.json"])).Unassigned.Single().Stop);
    }

    [Fact]
    public void Check_lists_each_broken_rule_and_only_warns_of_the_budget()
    {
        CommandResult broken = Socr.Pipe(
            """{"routes": [{"courier": "ana", "stops": ["a", "c"]}]}""",
            "check",
            InstancePath,
            "-",
            "--out",
            "-");
        Assert.Equal(3, broken.Code);
        Assert.All(
            ["may not serve", "no road", "\"b\" is on no route"],
            fault => Assert.Contains(fault, broken.Errors, StringComparison.Ordinal));
        Assert.Equal(PlanStatus.Partial, PlanFile.Parse(broken.Output.Bytes()).Status);

        CommandResult dear = Socr.Pipe(
            """{"distance": 1, "distanceBudget": 2, "routes": [{"courier": "bo", "stops": ["c", "b", "a"]}]}""",
            "check",
            InstancePath,
            "-");
        Assert.Equal(0, dear.Code);
        Assert.Contains("over its budget", dear.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_vrp_is_solved_for_distance_and_its_rounding_is_stated()
    {
        string[] options = ["--rounding", "none", "--alpha", "0.1", "--start", PathOf("four.sol")];
        CommandResult result = Socr.Run(["solve", PathOf("four.vrp"), "--out", "-", .. options, .. Quick]);
        Plan plan = PlanFile.Parse(result.Output.Bytes());
        Assert.Equal((Objective.Sor, 25), (plan.Objective, plan.Distance));
        Assert.Contains("not rounded", result.Errors, StringComparison.Ordinal);
        Assert.Contains("--alpha and --reference-distance change nothing", result.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 2)]
    [InlineData(1, 1)]
    [InlineData(2, 5)]
    [InlineData(30, 2)]
    public void Few_stops_and_shared_addresses_simply_work(int stops, int couriers)
    {
        var instance = new Instance(new InstanceDefinition
        {
            TimeModel = new TimeModel(0.1, 0, new double[40]),
            Couriers = [.. Enumerable.Range(0, couriers).Select(i => new Courier($"c{i}"))],
            Stops = [.. Enumerable.Range(0, stops).Select(i => new Stop($"s{i}", Place.Geographic(31, 121)))],
        });
        CommandResult result = Socr.Pipe(InstanceFile.ToJson(instance), ["solve", "-", .. Quick]);
        Assert.Equal((0, ""), (result.Code, result.Errors));
        Assert.Contains($"Planned {stops} stop", result.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"ana\"", "\"a\\u001b[2J\\n\\u009b\"", 0)]
    [InlineData("\"district\": \"east\"", "\"district\": \"a\\u001b[2J\\n\\u009b\"", 2)]
    public void Control_characters_are_spelt_out(string old, string replacement, int code)
    {
        CommandResult result = Socr.Pipe(InstanceJson.With(old, replacement), ["solve", "-", .. Quick]);
        Assert.Equal(code, result.Code);
        Assert.Contains(@"a\u001b[2J\u000a\u009b", result.Output + result.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("missing/plan.json", "does not exist")]
    [InlineData("plan.pdf", "Use .json, .csv, .xlsx, .geojson, .html or .sol")]
    [InlineData("day.json", "would overwrite the input")]
    public void A_bad_output_is_refused_before_the_search(string output, string expected)
    {
        // The search is the first to ask for the token.
        var interruption = new Lazy<CancellationToken>(() => new CancellationToken(canceled: true));
        using var errors = new MemoryStream();
        int code = Program.Run(
            ["solve", _scratch.Write("day.json", InstanceJson), "--out", _scratch[output]],
            new CommandContext(Stream.Null, Stream.Null, errors, interruption));
        Assert.Equal((2, false), (code, interruption.IsValueCreated));
        Assert.Contains(expected, Encoding.UTF8.GetString(errors.ToArray()), StringComparison.Ordinal);
    }
}

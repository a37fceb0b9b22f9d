using SocrFast.Formats;
using SocrFast.Formats.Vrplib;
using static SocrFast.Tests.Formats.Samples;

namespace SocrFast.Tests.Formats;

public class VrplibTests
{
    [Fact]
    public void Reads_the_frozen_sample_and_writes_it_again()
    {
        using var scratch = new Scratch();
        Instance instance = ParseVrp(Vrp);
        CheckResult result = PlanChecker.Check(instance, PlanFile.Read(PathOf("four.sol"), instance));
        Assert.Empty(result.Faults);

        // Legs of 2.5 and 6.5 both round up, and each stop adds its service time.
        Assert.Equal([(16, 20), (10, 12)], result.Plan.Routes.Select(route => (route.Distance, route.Hours)));
        Assert.Equal(new Courier("v2") { Capacity = 10, DeadlineHours = 30 }, instance.Couriers[^1]);
        Assert.Equal(2.5, ParseVrp(Vrp, Rounding.None).Leg(0, 1));

        InstanceFile.Write(scratch["copy.vrp"], instance);
        PlanFile.Write(scratch["copy.sol"], instance, result.Plan);
        Assert.Equal(Vrp.With("TYPE : CVRP", "COMMENT : Written by socr\nTYPE : CVRP"), File.ReadAllText(scratch["copy.vrp"]));
        Assert.Equal(Sol, File.ReadAllText(scratch["copy.sol"]));
    }

    [Fact]
    public void Without_VEHICLES_the_fleet_is_free() =>
        Assert.Equal(3, ParseVrp(Vrp.With("VEHICLES : 2\n", "").With("four", "A-n4-k1")).CourierCount);

    [Theory]
    [InlineData("\n", " \r\n")]
    [InlineData("\n", "\r")]
    [InlineData(" ", "\t")]
    [InlineData(" : ", ":")]
    [InlineData("_SECTION", "_section :")]
    [InlineData("NAME", "\ufeffCOMMENT : one\nCOMMENT : two\n\n# three\nNAME")]
    [InlineData("2 4\n3 5", "3 5\n2 4.0")]
    [InlineData("-1\nEOF\n", "")]
    [InlineData("DEPOT_SECTION\n1\n-1\n", "")]
    public void Reads_every_spelling_alike(string old, string replacement) =>
        Assert.Equal(InstanceFile.ToJson(ParseVrp(Vrp)), InstanceFile.ToJson(ParseVrp(Vrp.With(old, replacement))));

    [Fact]
    public void Keywords_may_follow_the_sections() =>
        Assert.Equal(
            InstanceFile.ToJson(ParseVrp(Vrp)),
            InstanceFile.ToJson(ParseVrp(Vrp.With("DIMENSION : 4\n", "").With("EOF", "DIMENSION : 4"))));

    [Theory]
    [InlineData("FULL_MATRIX", "0 1 2 3 1 0\n4 5 2 4 0 6 3 5 6 0")]
    [InlineData("LOWER_ROW", "1 2 4\n3 5 6")]
    [InlineData("UPPER_COL", "1 2 4 3 5 6")]
    [InlineData("UPPER_ROW", "1\n2\n3 4 5 6")]
    [InlineData("LOWER_COL", "1 2 3 4 5 6")]
    [InlineData("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0")]
    [InlineData("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0")]
    [InlineData("UPPER_DIAG_ROW", "999 1 2 3 999 4 5 999 6 999")]
    [InlineData("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0")]
    public void Reads_every_layout_of_a_matrix(string layout, string numbers)
    {
        string text = Explicit(layout, numbers);
        Assert.Equal([0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0], Legs(ParseVrp(text)));

        Instance moved = ParseVrp(text.With("DEPOT_SECTION\n1", "DEPOT_SECTION\n3").With("3 5\n4 7", "3 0\n4 7"));
        Assert.Equal([0, 2, 4, 6, 2, 0, 1, 3, 4, 1, 0, 5, 6, 3, 5, 0], Legs(moved));
        Assert.Equal([0, 4, 7], moved.Stops.Select(stop => stop.Demand));
    }

    [Theory]
    [InlineData("CVRP", "CVRPTW", "there is no TIME_WINDOW_SECTION")]
    [InlineData("EOF", "TIME_WINDOW_SECTION\n1 0 9", "line 22: TIME_WINDOW_SECTION has no line for node 2")]
    [InlineData("EOF", "BACKHAUL_SECTION\n2", "BACKHAUL_SECTION, which socr does not model")]
    [InlineData("CAPACITY", "CAPACTIY", "Did you mean CAPACITY?")]
    [InlineData("EUC_2D", "EUC_3D", "EDGE_WEIGHT_TYPE is \"EUC_3D\"")]
    [InlineData("4 7\nDEPOT_SECTION", "4 0\nDEPOT_SECTION\n4", "more than one depot")]
    [InlineData(
        "DIMENSION : 4",
        "DIMENSION : 1000000000",
        "line 3: DIMENSION is \"1000000000\". Give a whole number from 1 to the limit of 2,000,001")]
    [InlineData("DIMENSION : 4", "DIMENSION : 5", "has no line for node 5")]
    [InlineData("DIMENSION : 4", "DIMENSION : 3", "line 18: a node's number in DEMAND_SECTION, with DIMENSION 3, is \"4\"")]
    [InlineData("3 5\n", "2 5\n", "line 17: node 2 is given twice")]
    [InlineData("3 5\n", "3 -5\n", "line 17: the demand is \"-5\"")]
    [InlineData("2.5 6", "2,5 6", "line 12: x is \"2,5\"")]
    [InlineData("2.5 6", "2.5 1e12", "Give coordinates no larger than 1e11")]
    [InlineData("2.5 6", "2.5 6 1", "line 12: \"1\" is left over")]
    [InlineData("\n1 0\n", "\n1 3\n", "the depot, node 1, has a demand of 3")]
    [InlineData("VEHICLES : 2", "VEHICLES : 2\nVEHICLES : 3", "VEHICLES is given twice")]
    [InlineData("\nDEPOT_SECTION\n1\n-1\nEOF\n", "", "check that the file is whole")]
    [InlineData(
        "EUC_2D",
        "EXPLICIT\nEDGE_WEIGHT_FORMAT : LOWER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3",
        "has 3 numbers, but a LOWER_ROW of DIMENSION 4 has 6")]
    public void Refuses_by_name_and_line(string old, string replacement, string expected) =>
        AssertRefused(expected, () => ParseVrp(Vrp.With(old, replacement)));

    [Theory]
    [InlineData("Route #1: 1 2\nRoute #2: 3", "")]
    [InlineData("route 0 : 0 1 2 0\r\nROUTE#1:3\r\nRoute #2:\r\nTime 1.5\r\nCost: 26", "")]
    [InlineData("Route #1: 1 2\nRoute #2: 3 9", "stop \"#9\" is not in the instance")]
    [InlineData("Route #1: 1\nRoute #2: 2\nRoute #3: 3", "courier \"#3\" is not in the instance")]
    public void A_solution_is_checked_as_it_stands(string text, string fault)
    {
        Instance instance = ParseVrp(Vrp);
        Plan plan = SolFile.Read(text.Bytes(), "day.sol", instance, Assert.Fail);
        Assert.Equal(fault == "" ? [] : [$"{fault}."], PlanChecker.Check(instance, plan).Faults);
    }

    [Fact]
    public void A_rounding_changes_nothing_under_a_scale()
    {
        List<string> warnings = [];
        VrpReader.Read($"SCALE: 100\n{Vrp}".Bytes(), "day.vrp", Rounding.None, warnings.Add);
        Assert.EndsWith("or SCALE already fixes every leg.", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_cost_that_differs_points_to_rounding()
    {
        List<string> warnings = [];
        SolFile.Read(Sol.With("26", "25").Bytes(), "day.sol", ParseVrp(Vrp), warnings.Add);
        Assert.Contains("the rounding \"none\"", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_solution_keeps_who_drives_when_couriers_differ()
    {
        using var scratch = new Scratch();
        Instance instance = ParseJson(InstanceJson);
        var plan = new Plan { Routes = [new Route("bo", ["c", "b", "a"])] };
        PlanFile.Write(scratch["plan.sol"], instance, PlanChecker.Check(instance, plan).Plan);
        Assert.Equal("Route #1:\nRoute #2: 3 2 1\nCost 19\n", File.ReadAllText(scratch["plan.sol"]));
        Assert.Equal("bo", PlanFile.Read(scratch["plan.sol"], instance).Routes.Single().Courier);
    }

    [Fact]
    public void Converting_keeps_every_leg_and_tells_of_what_is_lost()
    {
        using var scratch = new Scratch();
        Assert.Equal(Legs(ParseVrp(Vrp)), Legs(ParseJson(InstanceFile.ToJson(ParseVrp(Vrp)))));
        AssertRefused("familiarity", () => InstanceFile.Write(scratch["day.vrp"], ParseJson(InstanceJson)));
        for (int seed = 0; seed < 60; seed++)
        {
            Instance instance = RandomInstances.Create(seed, 1 + seed % 9, 1 + seed % 3);
            List<string> losses = [];
            using (FileStream stream = File.Create(scratch["day.vrp"]))
                new VrpWriter(instance, losses.Add).Write(stream);
            Instance copy = InstanceFile.Read(scratch["day.vrp"]);
            Assert.Equal(Legs(instance).Select(km => Math.Min(km, 1e9)), Legs(copy));
            Assert.Equal(instance.Stops.Select(stop => stop.Demand), copy.Stops.Select(stop => stop.Demand));
            Assert.Equal(instance.CourierCount, copy.CourierCount);
            Assert.Equal(instance.HasFamiliarity, Assert.Single(losses).Contains("familiarity", StringComparison.Ordinal));
        }
    }

    [SharedFact]
    public void Every_published_solution_has_its_stated_cost()
    {
        string[] files = Directory.GetFiles(Folders.Shared("vrplib"), "*.vrp", SearchOption.AllDirectories);
        Assert.True(files.Length > 20);
        foreach (string file in files)
        {
            bool isUnrounded = Path.GetFileName(file)[..3] is "CMT" or "Gol" or "tai";
            var settings = new ReadSettings { Rounding = isUnrounded ? Rounding.None : null, Warn = Assert.Fail };
            Instance instance = InstanceFile.Read(file, settings);
            Plan stated = PlanFile.Read(Path.ChangeExtension(file, ".sol"), instance, settings);
            CheckResult result = PlanChecker.Check(instance, stated);
            Assert.Empty(result.Faults);
            Assert.Equal(stated.Distance, result.Plan.Distance, 0.01);
        }
    }

    internal static string Explicit(string layout, string numbers) =>
        Vrp.With("EUC_2D", $"EXPLICIT\nEDGE_WEIGHT_SECTION\n{numbers}\nEDGE_WEIGHT_FORMAT: {layout}");
}

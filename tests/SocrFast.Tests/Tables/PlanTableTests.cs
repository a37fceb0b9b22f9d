using System.Text;
using SocrFast.Formats;
using SocrFast.Formats.Files;
using SocrFast.Formats.Tables;

namespace SocrFast.Tests.Tables;

public sealed class PlanTableTests : IDisposable
{
    private readonly Day _day = new();

    private Instance Sample => _day.Stops(File.ReadAllBytes(Day.Sample("stops.csv")));

    public void Dispose() => _day.Dispose();

    [Fact]
    public void The_frozen_plan_is_read_and_written_again()
    {
        Plan plan = PlanFile.Read(Day.Sample("plan.csv"), Sample);
        Assert.Equal(["003", "001"], Assert.Single(plan.Routes).Stops);
        Assert.Equal(new UnassignedStop("002", "too heavy"), Assert.Single(plan.Unassigned));

        PlanFile.Write(_day.Files["again.csv"], Sample, plan with { Routes = [plan.Routes[0] with { Hours = 0.5 }] }, new TimeOnly(8, 0));
        Assert.Equal(File.ReadAllBytes(Day.Sample("plan.csv")), File.ReadAllBytes(_day.Files["again.csv"]));
    }

    [Fact]
    public void An_edited_plan_goes_by_its_order_column()
    {
        Plan plan = _day.Plan("Courier;Order;ID\n7;2;1\nvan 2;;nobody\n7;1,5;3\n7;9;2\n", Sample);
        Assert.Equal(["007: 003 001 002", "van 2: nobody"],
            plan.Routes.Select(route => $"{route.Courier}: {string.Join(' ', route.Stops)}"));
        Assert.DoesNotContain(_day.Warnings, warning => warning.Contains("order", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("2", "1", "3")]
    [InlineData("1", "1", "2")]
    [InlineData("1", "", "2")]
    [InlineData("1.5", "1", "1.5")]
    public void Moved_rows_and_equal_orders_get_a_warning(string first, string second, string third)
    {
        _day.Plan($"courier,order,id\n007,{first},001\n007,{second},002\n007,{third},003\n", Sample);
        _day.Heard("does not rise from row to row for 007");
    }

    [Fact]
    public void A_plan_shows_windows_waits_loads_the_break_and_the_chance_of_being_late()
    {
        Instance instance = _day.Orders(
            "id,x,y,window,service_minutes,weight_kg,type\na,25,0,before 09:00,30,2,\nb,50,0,12:00-13:00,10,3,pickup\n",
            "courier,shift,max_weight,break_minutes,break_start,break_end\nvan,08:00-17:00,9,30,09:00,10:00\n",
            new() { DepotText = "0,0" });
        Plan plan = PlanChecker.Check(instance, new Plan { Routes = [new Route("van", ["a", "b"])] }).Plan;
        PlanFile.Write(_day.Files["plan.csv"], instance, plan);

        // An hour's drive has a deviation of 15 minutes, and eight arrivals in ten lie within 1.28 of those.
        string[] lines = File.ReadAllLines(_day.Files["plan.csv"]);
        Assert.Equal(
            "courier,order,id,x,y,arrival,window,wait_minutes,start,service_minutes,break,"
            + "likely_from,likely_to,late_chance,load_kg,pickup_kg,type",
            lines[0]);
        Assert.Equal("van,1,a,25,0,09:00,until 09:00,0,09:00,30,09:30-10:00,08:41,09:19,0.5,2,,", lines[1]);
        Assert.Equal("van,2,b,50,0,11:00,12:00-13:00,60,12:00,10,,12:00,12:00,0,,3,pickup", lines[2]);

        Plan edited = _day.Plan(string.Join('\n', lines).Replace("van,1,", "van,3,", StringComparison.Ordinal), instance);
        Assert.Contains(PlanChecker.Check(instance, edited).Faults, fault => fault.Contains("\"a\"", StringComparison.Ordinal));
    }

    [Fact]
    public void A_users_column_never_takes_the_name_of_ours()
    {
        Instance instance = _day.Stops("id,lat,lon,Order,courier\na,52.55,13.4,A-17,post\n");
        PlanFile.Write(_day.Files["plan.csv"], instance, new Plan { Routes = [new Route("007", ["a"])] });
        Assert.Equal(
            ["courier,order,id,lat,lon,arrival_hours,district,Order_2,courier_2", "007,1,a,52.55,13.4,0,north,A-17,post"],
            File.ReadAllLines(_day.Files["plan.csv"]));
    }

    [Fact]
    public void Any_ids_read_back_unchanged_and_none_begins_a_formula()
    {
        const string Letters = "=+-@'\" ,;\t\r\n07aé|<&\u0001";
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            string[] ids =
            [
                .. Enumerable.Range(0, 12).Select(_ => random.GetString(Letters, random.Next(1, 6))).Distinct(),
            ];
            var instance = new Instance(Day.Model.Day(
                [.. ids[1..].Select(id => new Stop(id, Place.Geographic(52.5, 13.4)))], [new Courier(ids[0])]));
            using var bytes = new MemoryStream();
            PlanTable.Write(bytes, new PlanDocument(instance, new Plan { Routes = [new Route(ids[0], ids[1..])] }));
            string text = Encoding.UTF8.GetString(bytes.ToArray());

            Route route = Assert.Single(_day.Plan(text, instance).Routes);
            Assert.Equal(ids, route.Stops.Prepend(route.Courier));

            PlanFile.Write(_day.Files["plan.xlsx"], instance, new Plan { Routes = [route] });
            Route again = Assert.Single(PlanFile.Read(_day.Files["plan.xlsx"], instance).Routes);
            Assert.Equal(ids, again.Stops.Prepend(again.Courier));
            Assert.All(ids, id => Assert.DoesNotMatch(@"^([=+@\t\r]|-[0-9.]*[^0-9.])", FormulaGuard.Add(id)));
        }
    }
}

using SocrFast.Formats.Tables;
using SocrFast.Learning;

namespace SocrFast.Tests.Tables;

public sealed class HistoryTableTests
{
    private static readonly DateTime FourthOfMarch = new(2025, 3, 4, 14, 5, 0);

    [Theory]
    [InlineData(null, "2025-03-04T14:05:00")]
    [InlineData(null, "2025-03-04 14:05:00.000000000+08:00")]
    [InlineData(null, "2025/3/4 14:05")]
    [InlineData(null, "2025年3月4日 14:05")]
    [InlineData(null, "04.03.2025 14:05")]
    [InlineData(null, "4 Mar 2025 14:05")]
    [InlineData(null, "March 4, 2025 2:05 PM")]
    [InlineData(null, "2025-03-04 2:05 p.m.")]
    [InlineData(null, "04-Mar-25 14:05")]
    [InlineData(null, "20250304140500")]
    [InlineData(null, "45720.5868055556")]
    [InlineData(null, "1741097100")]
    [InlineData(null, "04/03/2025 14:05", "13/03/2025 09:00")]
    [InlineData(null, "3/4/25 2:05 PM", "3/13/25 9:00 AM")]
    [InlineData("MM/dd/yyyy HH:mm", "03/04/2025 14:05")]
    [InlineData("dd/MM/yyyy HH:mm", "4/3/2025 14:05:00")]
    [InlineData("yy/MM/dd HH:mm", "25/03/04 14:05")]
    public void Dates_are_read_in_their_usual_spellings(string? pattern, params string[] times) =>
        Assert.Equal(FourthOfMarch, Times(pattern, times)[0].Time);

    [Theory]
    [InlineData(null, "row 2: time is \"03/04/2025 09:00\". That is ambiguous", "03/04/2025 09:00", "04/04/2025 09:00")]
    [InlineData(null, "but row 2 has not", "13/03/2025 09:00", "03/14/2025 09:00")]
    [InlineData(null, "as in TimeFormat", "09-25 11:32:00")]
    [InlineData(null, "as in TimeFormat", "4 March 14:05")]
    [InlineData(null, "as in TimeFormat", "2025-03-04 14:05 CST")]
    [InlineData(null, "as in TimeFormat", "4 Mar 2025 14:05 CST")]
    [InlineData(null, "no such day", "2025-02-30 09:00")]
    [InlineData("MM-dd HH:mm", "does not match", "noon")]
    [InlineData("yyyy-MM-dd hh:mm", "H the hour of 24", "2025-03-04 12:30")]
    [InlineData("%Y-%m-%d %H:%M", ".NET pattern", "2025-03-04 12:30")]
    public void A_doubtful_time_is_refused(string? pattern, string phrase, params string[] times) =>
        Day.Refused(() => Times(pattern, times), phrase);

    [Fact]
    public void Times_without_a_year_may_run_over_new_year()
    {
        DeliveryLog log = Times("MM-dd HH:mm", "01-01 09:00", "12-31 09:00", "02-29 09:00");
        Assert.Equal(TimeSpan.FromDays(1), log[0].Time - log[1].Time);
        Assert.Contains("no year", Assert.Single(log.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_date_may_have_its_own_column_and_a_sheet_its_own_dates()
    {
        Assert.Equal(FourthOfMarch, Day.Log("Driver,Date,Time,x,y\na,2025-03-04,14:05,1,2")[0].Time);
        DeliveryLog log = Day.Log(Day.Workbook(Day.Sheet(
            ["courier", "date", "time", "x", "y"], ["a", "", (45720.5868055555, 1), 1, 2], ["a", (45720.0, 1), (0.5868055555, 3), 1, 2])));
        Assert.Equal([FourthOfMarch, FourthOfMarch], [log[0].Time, log[1].Time]);
    }

    [Fact]
    public void Rows_that_cannot_be_used_are_counted_and_named()
    {
        string sound = string.Concat(Enumerable.Repeat("a,2025-03-04 09:00,52.5,13.4,r1,0.5\n", 60));
        DeliveryLog log = Day.Log("courier,time,lat,lon,route,leg_km\n,2025-03-04 09:00,52.5,13.4\n"
            + "b,,52.5,13.4\nb,2025-03-04 09:00,,13.4\nb,2025-03-04 09:00,0,0\n"
            + "b,2025-03-04 09:00,13.4,52.5,r2,7\nb,2025-03-04 09:00,42.5,13.4,r2,7\n" + sound);

        Assert.Equal(60, log.Count);
        Assert.Equal(
            new Delivery("a", new DateTime(2025, 3, 4, 9, 0, 0), Place.Geographic(52.5, 13.4)) { Route = "r1", LegKm = 0.5 },
            log[0]);
        Assert.Equal([1, 1, 1, 1, 2], log.LeftOut.Select(rows => rows.Count));
        Assert.Matches("row 6 .*swapped; row 7 lies 1,112 km from the rest", log.Warnings[^1]);
    }

    [Theory]
    [InlineData(",a,b\na,0,2\nb,3,0", 3)]
    [InlineData("Road km\ndistrict;b;a\nb;0;3\na;2;0", 3)]
    [InlineData("from,to,km\na,b,2\nb,a,3", 3)]
    [InlineData("from,to,km\na,b,2", 2)]
    public void District_distances_are_a_matrix_or_a_list(string text, double back)
    {
        using var files = new Scratch();
        string path = files.Write("km.csv", text);
        var options = new HistoryOptions { DistrictDistances = DistrictDistanceTable.Read(path, new TableSettings(), _ => { }) };
        const string Log = "courier,time,x,y,district\nc,2025-03-04 09:00,0,0,b\nc,2025-03-04 09:10,9,9,a\n";

        DistanceMatrix km = new History(Day.Log(Log), options).DistrictKm;
        Assert.Equal([0, 2, back, 0], [km[0, 0], km[0, 1], km[1, 0], km[1, 1]]);
        Day.Refused(() => _ = new History(Day.Log(Log + "c,2025-03-04 09:20,5,5,z"), options), "lacks districts that the log names: z");
    }

    [Theory]
    [InlineData("from,to,miles\na,b,2", "row 1: there is no km column")]
    [InlineData("from,to,km\n", "it holds no distance")]
    [InlineData("start,end,length\na,b,2", "row 2: end is \"b\". That is not a number of km. Give every pair")]
    public void District_distances_in_another_layout_are_told_the_right_ones(string text, string phrase)
    {
        using var files = new Scratch();
        Day.Refused(() => DistrictDistanceTable.Read(files.Write("km.csv", text), new TableSettings(), _ => { }), phrase);
    }

    [Theory]
    [InlineData(",a,b,c\na,0,2,5\nb,3,0,6\nc,,6,0", 1)]
    [InlineData(",a,b,c\na,0,2,5\nb,,0,6\nc,,,0", 0)]
    public void A_gap_in_one_way_distances_is_pointed_out_but_a_triangle_is_not(string text, int count)
    {
        using var files = new Scratch();
        List<string> warnings = [];
        DistrictDistanceTable.Read(files.Write("km.csv", text), new TableSettings(), warnings.Add);
        Assert.Equal(count, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains("\"a\" to \"c\"", warning, StringComparison.Ordinal));
    }

    [Fact]
    public void A_databases_null_is_no_route_and_no_district()
    {
        DeliveryLog log = Day.Log("courier,time,x,y,route,district\nc,2025-03-04 09:00,0,0,NULL,\\N\nc,2025-03-04 09:10,9,9,r,NA\n");
        Assert.Equal((null, null, "NA"), (log[0].Route, log[0].District, log[1].District));
    }

    [Fact]
    public void Two_spellings_of_one_id_are_pointed_out()
    {
        DeliveryLog log = Day.Log("courier,time,x,y,district\nann,2025-03-04 09:00,0,0,07\nAnn,2025-03-04 09:10,9,9,7\n");
        Assert.Collection(
            log.Warnings,
            warning => Assert.Contains("couriers: \"ann\" and \"Ann\"", warning, StringComparison.Ordinal),
            warning => Assert.Contains("districts: \"07\" and \"7\"", warning, StringComparison.Ordinal));
    }

    [Fact]
    public void Degrees_under_the_names_x_and_y_are_noticed_and_the_cure_works()
    {
        const string Log = "courier,time,X,Y\nc,2025-03-04 09:00,13.40,52.50\nc,2025-03-04 09:10,13.45,52.55\n"
            + "c,2025-03-04 09:20,13.5,52.6\n";
        string warning = Assert.Single(Day.Log(Log).Warnings);
        Assert.Contains("Columns[\"lat\"] = \"y\" and Columns[\"lon\"] = \"x\"", warning, StringComparison.Ordinal);

        DeliveryLog cured = Day.Log(Log, new TableSettings { Columns = new Dictionary<string, string> { ["lon"] = "x", ["lat"] = "y" } });
        Assert.Equal((Place.Geographic(52.5, 13.4), 0), (cured[0].Place, cured.Warnings.Count));
    }

    private static DeliveryLog Times(string? pattern, params string[] times) =>
        Day.Log("courier;time;x;y\n" + string.Concat(times.Select(time => $"a;{time};1;2\n")), new TableSettings { TimeFormat = pattern });
}

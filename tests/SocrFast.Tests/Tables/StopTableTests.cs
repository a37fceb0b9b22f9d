namespace SocrFast.Tests.Tables;

public sealed class StopTableTests : IDisposable
{
    private const string OneStop = "id,lat,lon\na,52.54,13.4\n";

    private readonly Day _day = new();

    public void Dispose() => _day.Dispose();

    [Theory]
    [InlineData("weight", "--column demand=weight.")]
    [InlineData("Demand (kg)", "--column 'demand=Demand (kg)'.")]
    [InlineData("cartons", "--column demand=cartons.")]
    public void A_column_that_looks_like_a_limit_does_not_pass_for_a_remark(string column, string phrase)
    {
        _day.Stops($"id,lat,lon,{column}\na,52.54,13.4,9\n", "courier,capacity,deadline\n007,5,2\n");
        Assert.Contains(phrase, _day.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_deadline_that_no_courier_needs_is_pointed_out_and_the_cure_works()
    {
        const string Couriers = "courier,deadline_hours\n007,3\n";
        Assert.Equal(3, _day.Stops(OneStop, Couriers, new() { DeadlineHours = 2 }).Couriers[0].DeadlineHours);
        _day.Heard("add --column deadline_hours=");
        var ignored = new Dictionary<string, string> { ["deadline_hours"] = "" };
        Assert.Equal(2, _day.Stops(OneStop, Couriers, new() { DeadlineHours = 2, Columns = ignored }).Couriers[0].DeadlineHours);
    }

    [Fact]
    public void An_id_that_a_spreadsheet_has_capitalised_is_still_known()
    {
        Instance instance = _day.Stops("id,lat,lon,district\na,52.55,13.4,South\n", "courier\nVan 2\n");
        Assert.Equal(("van 2", "south"), (instance.Couriers[0].Id, instance.Stops[0].District));
        _day.Heard("\"Van 2\", which was taken as \"van 2\"");
    }

    [Fact]
    public void A_deadline_that_looks_like_minutes_or_a_clock_is_questioned()
    {
        _day.Stops(OneStop, settings: new() { DeadlineHours = 150 });
        _day.Heard("If that is minutes");
        Day.Refused(() => _day.Stops(OneStop, "courier,deadline\n007,17:00\n"), "row 2", "a length in hours");
    }

    [Theory]
    [InlineData("id,address\na,Main Street\n", "row 1:", "does not look up addresses")]
    [InlineData("Monday\nid,address\na,Main Street\n", "row 2:", "no lat or lon column")]
    [InlineData("id,x,y\na,13.4,52.5\n", "row 1:", "--column lat=y --column lon=x")]
    public void A_wrong_header_is_named_with_its_row(string text, string row, string cure) =>
        Day.Refused(() => _day.Stops(text), row, cure);

    [Fact]
    public void Stops_may_come_on_standard_input()
    {
        CommandResult result = Socr.Pipe(OneStop, "convert", "-", "--model", Day.Sample("model-1.json"), "--out", "-");
        Assert.Equal(0, result.Code);
        Assert.Contains("{\"id\": \"a\", \"lat\": 52.54, \"lon\": 13.4}", result.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Without_couriers_those_of_the_last_week_work_and_are_named()
    {
        Instance instance = _day.Stops(OneStop);
        Assert.Equal([("007", -0.1), ("van 2", 0.1)], instance.Couriers.Select(courier => (courier.Id, courier.OffsetHours)));
        Assert.Equal(("stops", 14.0), (instance.Name, instance.DistrictKm[1, 0]));
        _day.Heard("last week: 007, van 2");
        _day.Heard("No deadline");
    }

    [Fact]
    public void A_new_courier_gets_the_fleets_familiarity()
    {
        Instance instance = _day.Stops(OneStop, "id,deadline_hours,capacity\n7,2,\nfresh,,30\n", new() { DeadlineHours = 3 });
        Assert.Equal([("007", 2, null), ("fresh", 3, 30)],
            instance.Couriers.Select(courier => (courier.Id, courier.DeadlineHours, courier.Capacity)));
        Assert.Equal(new Dictionary<string, double> { ["north"] = 190, ["south"] = 210 }, instance.Couriers[1].Familiarity);
        _day.Heard("familiarity: fresh");
        _day.Heard("leading zeros");
        Assert.Equal(2, _day.Warnings.Count);
    }

    [Fact]
    public void A_misspelt_limit_is_not_ignored_in_silence()
    {
        _day.Stops(OneStop, "courier,capacty,deadlnie\n007,5,2\n");
        _day.Heard("--column capacity=capacty");
        _day.Heard("\"deadlnie\" is not used");
    }

    [Fact]
    public void A_row_of_totals_is_not_a_courier() =>
        Day.Refused(() => _day.Stops(OneStop, "courier,capacity\n007,5\nTotal,5\n"), "couriers.csv, row 3", "totals");

    [Fact]
    public void A_stop_keeps_its_district_or_gets_the_nearest()
    {
        Instance instance = _day.Stops("id,lat,lon,district\na,52.55,13.4,south\nb,52.55,13.4,\nc,52.45,13.4,docks\n");
        Assert.Equal([1, 0, 1], Enumerable.Range(1, 3).Select(instance.DistrictOf));
        _day.Heard("does not know: \"docks\"");
    }

    [Theory]
    [InlineData("van 2", "van 2")]
    [InlineData("van 2; 007", "van 2", "007")]
    [InlineData("007|gone", "007")]
    [InlineData("gone")]
    public void Allowed_couriers_are_those_listed_who_work(string cell, params string[] allowed) =>
        Assert.Equal(allowed, _day.Stops($"id,lat,lon,allowed_couriers\na,52.5,13.4,{cell}\n").Stops[0].AllowedCouriers);

    [Theory]
    [InlineData("b,13.4,52.5,", "swapped")]
    [InlineData("b,0,0,", "0,0")]
    [InlineData("b,43.5,13.4,", "km from the rest")]
    [InlineData("a,52.5,13.4,", "duplicate of row 2")]
    [InlineData("b,52.5,13.4,gome", "Did you mean \"gone\"?")]
    public void A_wrong_stop_is_named_with_its_row(string row, string phrase) =>
        Day.Refused(() => _day.Stops($"id,lat,lon,allowed_couriers\na,52.5,13.4,\n{row}\n"), "stops.csv, row 3", phrase);

    [Fact]
    public void A_model_of_another_city_is_blamed_and_not_the_first_stop() =>
        Day.Refused(() => _day.Stops("id,lat,lon\na,48.8758,2.3351\nb,48.8761,2.3336\n"), "the model is of another city");

    [Fact]
    public void With_a_model_service_is_said_to_come_on_top()
    {
        Instance instance = _day.Stops("id,lat,lon,service_minutes\na,52.54,13.4,6\nb,52.54,13.4,\n");
        Assert.Equal([0.1, 0], instance.Stops.Select(stop => stop.ServiceHours));
        Assert.Contains(_day.Told, line => line.Contains("comes on top", StringComparison.Ordinal));
    }

    [Fact]
    public void Places_must_be_of_the_models_kind() =>
        Day.Refused(() => _day.Stops("id,x,y\na,1,2\n"), "fitted on lat and lon");

    [Fact]
    public void The_depot_is_checked_as_a_stop_is()
    {
        Assert.Equal(Place.Geographic(52.5, 13.3),
            _day.Stops(OneStop, settings: new() { DepotText = "52.5, 13.3" }).Definition.Depot?.Place);
        Day.Refused(() => _day.Stops(OneStop, settings: new() { DepotText = "13.3,52.5" }), "--depot", "swapped");
        Day.Refused(() => _day.Stops(OneStop, settings: new() { DepotText = "52,5,13,3" }), "--depot");
    }
}

namespace SocrFast.Tests.Tables;

public sealed class StopTableTests : IDisposable
{
    private const string OneStop = "id,lat,lon\na,52.54,13.4\n";

    private readonly Day _day = new();

    public void Dispose() => _day.Dispose();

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
        Assert.Equal([("007", 2, null), ("fresh", 3, 30)], instance.Couriers.Select(courier => (courier.Id, courier.DeadlineHours, courier.Capacity)));
        Assert.Equal(new Dictionary<string, double> { ["north"] = 190, ["south"] = 210 }, instance.Couriers[1].Familiarity);
        _day.Heard("familiarity: fresh");
        _day.Heard("leading zeros");
        Assert.Equal(2, _day.Warnings.Count);
    }

    [Fact]
    public void A_misspelt_limit_is_not_ignored_in_silence()
    {
        _day.Stops(OneStop, "courier,capacty,deadline (min)\n007,5,90\n");
        _day.Heard("--column capacity=capacty");
        _day.Heard("\"deadline (min)\" is not used");
    }

    [Fact]
    public void A_row_of_totals_is_not_a_courier() => Day.Refused(() => _day.Stops(OneStop, "courier,capacity\n007,5\nTotal,5\n"), "couriers.csv, row 3", "totals");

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
    [InlineData(",52.5,13.4,", "id is empty")]
    [InlineData("b,52.5,13.4,gome", "Did you mean \"gone\"?")]
    public void A_wrong_stop_is_named_with_its_row(string row, string phrase) =>
        Day.Refused(() => _day.Stops($"id,lat,lon,allowed_couriers\na,52.5,13.4,\n{row}\n"), "stops.csv, row 3", phrase);

    [Fact]
    public void Places_must_be_of_the_models_kind() => Day.Refused(() => _day.Stops("id,x,y\na,1,2\n"), "fitted on lat and lon");

    [Fact]
    public void The_depot_is_checked_as_a_stop_is()
    {
        Assert.Equal(Place.Geographic(52.5, 13.3), _day.Stops(OneStop, settings: new() { DepotText = "52.5, 13.3" }).Definition.Depot?.Place);
        Day.Refused(() => _day.Stops(OneStop, settings: new() { DepotText = "13.3,52.5" }), "--depot", "swapped");
        Day.Refused(() => _day.Stops(OneStop, settings: new() { DepotText = "52,5,13,3" }), "--depot");
    }
}

namespace SocrFast.Formats.Tables;

/// <summary>What a column means, and the names that give it that meaning in any table.</summary>
/// <param name="key">Its own name, by which the user gives it a column.</param>
/// <param name="synonyms">Its other names as <see cref="Plain"/> gives them, the likeliest first.</param>
internal sealed class Role(string key, string synonyms)
{
    private readonly string[] _names = [Plain(key), .. synonyms.Split(' ', StringSplitOptions.RemoveEmptyEntries)];

    /// <summary>Each of the roles below, which enters itself as it is made.</summary>
    private static readonly List<Role> Known = [];

    public static Role Courier { get; } =
        Add("courier", "courierid driver driverid rider riderid couriername drivername ridername vehicle vehicleid");

    public static Role Time { get; } = Add("time",
        "deliverytime deliveredat deliveredtime timestamp datetime delivered completedat finishtime deliverydatetime "
        + "deliverydate date");

    public static Role Date { get; } = Add("date", "deliverydate day");

    public static Role Lat { get; } = Add("lat", "latitude latdeg latitudedeg gpslat");

    public static Role Lon { get; } = Add("lon", "lng long longitude londeg longitudedeg gpslon gpslng");

    public static Role X { get; } = Add("x", "xkm xcoord coordx xcoordinate");

    public static Role Y { get; } = Add("y", "ykm ycoord coordy ycoordinate");

    public static Role Place { get; } = Add("place");

    public static Role Route { get; } = Add("route", "routeid trip tripid tour tourid");

    public static Role District { get; } = Add("district", "districtid zone zoneid");

    public static Role LegKm { get; } = Add("leg_km", "legdistancekm");

    public static Role Id { get; } = Add("id", "stop stopid orderid parcel parcelid deliveryid trackingnumber customerid name");

    public static Role Demand { get; } = Add("demand", "load quantity qty parcels");

    public static Role AllowedCouriers { get; } = Add("allowed_couriers", "alloweddrivers allowed");

    public static Role Window { get; } = Add("window");

    public static Role WindowStart { get; } = Add("window_start");

    public static Role WindowEnd { get; } = Add("window_end");

    public static Role SecondWindowStart { get; } = Add("window_start_2");

    public static Role SecondWindowEnd { get; } = Add("window_end_2");

    public static Role Service { get; } = Add("service_minutes");

    public static Role Weight { get; } = Add("weight");

    public static Role Volume { get; } = Add("volume");

    public static Role PickupWeight { get; } = Add("pickup_weight");

    public static Role PickupVolume { get; } = Add("pickup_volume");

    public static Role Type { get; } = Add("type");

    public static Role IsDepot { get; } = Add("is_depot");

    public static Role Priority { get; } = Add("priority");

    public static Role DeadlineHours { get; } = Add("deadline_hours", "deadline deadlineh maxhours shifthours hours");

    public static Role Capacity { get; } = Add("capacity", "maxload");

    public static Role MaxWeight { get; } = Add("max_weight");

    public static Role MaxVolume { get; } = Add("max_volume");

    public static Role Shift { get; } = Add("shift");

    public static Role ShiftStart { get; } = Add("shift_start");

    public static Role ShiftEnd { get; } = Add("shift_end");

    public static Role Start { get; } = Add("start");

    public static Role StartLat { get; } = Add("start_lat", "starty");

    public static Role StartLon { get; } = Add("start_lon", "startx");

    public static Role End { get; } = Add("end");

    public static Role EndLat { get; } = Add("end_lat", "endy");

    public static Role EndLon { get; } = Add("end_lon", "endx");

    public static Role Returns { get; } = Add("return_to_depot");

    public static Role BreakMinutes { get; } = Add("break_minutes");

    public static Role BreakWindow { get; } = Add("break_window");

    public static Role BreakStart { get; } = Add("break_start");

    public static Role BreakEnd { get; } = Add("break_end");

    public static Role FixedCost { get; } = Add("fixed_cost");

    public static Role CostPerKm { get; } = Add("cost_per_km");

    public static Role Order { get; } = Add("order", "sequence seq position");

    public static Role From { get; } = Add("from", "origin fromdistrict fromid originid source");

    public static Role To { get; } = Add("to", "destination todistrict toid destinationid target");

    public static Role Km { get; } = Add("km", "distance distancekm");

    public static Role Minutes { get; } = Add("minutes", "durationminutes durationmin");

    public string Key => key;

    /// <summary>A name without its letter case, spaces and punctuation.</summary>
    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The role that the user means by a key, if any.</summary>
    public static Role? Named(string key) => Known.Find(role => role.Rank(Plain(key)) == 0);

    /// <summary>0 for its own name, more for a synonym, and −1 for any other.</summary>
    public int Rank(string plainName) => Array.IndexOf(_names, plainName);

    private static Role Add(string key, string synonyms = "")
    {
        Known.Add(new Role(key, synonyms));
        return Known[^1];
    }
}

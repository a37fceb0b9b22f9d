namespace SocrFast.Formats.Tables;

/// <summary>What a column means, and the names by which it is known.</summary>
/// <param name="key">Its own name, which <c>--column</c> takes.</param>
/// <param name="synonyms">Its other names as <see cref="Plain"/> gives them, the likeliest first.</param>
internal sealed class Role(string key, string synonyms)
{
    private readonly string[] _names = [Plain(key), .. synonyms.Split(' ')];

    public static Role Courier { get; } = new("courier", "courierid driver driverid rider riderid couriername drivername ridername vehicle vehicleid");

    public static Role Time { get; } = new("time",
        "deliverytime deliveredat deliveredtime timestamp datetime delivered completedat finishtime deliverydatetime deliverydate date");

    public static Role Date { get; } = new("date", "deliverydate day");

    public static Role Lat { get; } = new("lat", "latitude latdeg latitudedeg gpslat");

    public static Role Lon { get; } = new("lon", "lng long longitude londeg longitudedeg gpslon gpslng");

    public static Role X { get; } = new("x", "xkm");

    public static Role Y { get; } = new("y", "ykm");

    public static Role Route { get; } = new("route", "routeid trip tripid tour tourid");

    public static Role District { get; } = new("district", "districtid zone zoneid");

    public static Role LegKm { get; } = new("leg_km", "legdistancekm");

    public static Role Id { get; } = new("id", "stop stopid orderid parcel parcelid deliveryid trackingnumber customerid name");

    public static Role Demand { get; } = new("demand", "load quantity qty parcels");

    public static Role AllowedCouriers { get; } = new("allowed_couriers", "alloweddrivers allowed");

    public static Role DeadlineHours { get; } = new("deadline_hours", "deadline deadlineh maxhours shifthours hours");

    public static Role Capacity { get; } = new("capacity", "maxload");

    public static Role Order { get; } = new("order", "sequence seq position");

    public static Role From { get; } = new("from", "origin fromdistrict");

    public static Role To { get; } = new("to", "destination todistrict");

    public static Role Km { get; } = new("km", "distance distancekm");

    public static IReadOnlyList<Role> All { get; } =
        [Courier, Time, Date, Lat, Lon, X, Y, Route, District, LegKm, Id, Demand, AllowedCouriers, DeadlineHours, Capacity, Order, From, To, Km];

    public string Key => key;

    /// <summary>A name without its letter case, spaces and punctuation.</summary>
    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The option that gives it a column, ready to paste into a shell.</summary>
    public string Option(string column) => column.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or '.')
        ? $"--column {key}={column}"
        : $"--column '{key}={column.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>0 for its own name, more for a synonym, and −1 for any other.</summary>
    public int Rank(string plainName) => Array.IndexOf(_names, plainName);
}

namespace SocrFast.Formats.Tables;

/// <summary>Tells a place that cannot be right from those where the work is done.</summary>
internal sealed class Whereabouts
{
    private const double LeastFarKm = 500, LeastSwappedKm = 50;

    /// <summary>
    /// No place within this many degrees of the centre, either way, is <see cref="LeastSwappedKm"/> from it.
    /// </summary>
    private const double NearDegrees = 0.3;

    private readonly Place _centre;
    private readonly double _radiusKm, _medianKm;

    /// <param name="places">Places of one kind.</param>
    /// <param name="trusted">The share of them that are surely right.</param>
    public Whereabouts(IReadOnlyList<Place> places, double trusted)
    {
        double Quantile(Func<Place, double> of, double share) =>
            places.Select(of).Order().ElementAt((int)(share * (places.Count - 1)));

        (double x, double y) = (Quantile(place => place.X, 0.5), Quantile(place => place.Y, 0.5));
        _centre = places[0].IsGeographic ? Place.Geographic(y, x) : Place.Planar(x, y);
        (_radiusKm, _medianKm) = (Quantile(_centre.KmTo, trusted), Quantile(_centre.KmTo, 0.5));
    }

    /// <summary>
    /// Whether planar places would make more sense as degrees: they are in range, and as km they would all be a short
    /// walk apart.
    /// </summary>
    public bool LooksLikeDegrees =>
        !_centre.IsGeographic && _radiusKm is > 0 and < 1 && Math.Abs(_centre.X) <= 180 && Math.Abs(_centre.Y) <= 90;

    /// <summary>The warning for places that <see cref="LooksLikeDegrees"/> doubts.</summary>
    public static string ReadAsKm(SettingNames names) =>
        $"x and y were read as km, which puts nearly every stop within 1 km of the centre. {IfDegrees(names)}";

    /// <summary>Mapping programs export longitude and latitude as x and y.</summary>
    public static string IfDegrees(SettingNames names) => $"If x and y are degrees, add {names.PlaceColumns(lat: "y", lon: "x")}.";

    /// <summary>0,0 is what a failed look-up leaves.</summary>
    public static bool IsNowhere(Place place) => place is { IsGeographic: true, X: 0, Y: 0 };

    public bool LooksSwapped(Place place)
    {
        double km = _centre.KmTo(place);
        bool isFar = place.IsGeographic && km > LeastSwappedKm + 3 * _medianKm;
        return isFar && _centre.KmTo(Place.Geographic(place.X, place.Y)) < km / 10;
    }

    public double KmTo(Place place) => _centre.KmTo(place);

    /// <summary>What is wrong with a place, in words that begin "lies", or null.</summary>
    public string? Fault(Place place)
    {
        if (IsNowhere(place))
            return "lies at 0,0, which is what a failed address look-up leaves";
        if (Math.Abs(place.X - _centre.X) < NearDegrees && Math.Abs(place.Y - _centre.Y) < NearDegrees)
            return null;

        double km = _centre.KmTo(place);
        bool looksSwapped = LooksSwapped(place);
        if (!looksSwapped && km <= LeastFarKm + 3 * _radiusKm)
            return null;

        (double first, double second) = place.IsGeographic ? (place.Y, place.X) : (place.X, place.Y);
        string cause = looksSwapped ? ", as if latitude and longitude were swapped" : "";
        return FormattableString.Invariant($"lies {km:N0} km from the rest, at {first},{second}{cause}");
    }
}

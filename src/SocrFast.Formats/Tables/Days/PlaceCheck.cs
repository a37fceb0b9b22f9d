using SocrFast.Learning;
using static SocrFast.Wording;

namespace SocrFast.Formats.Tables;

/// <summary>
/// Gathers a day's places, and then names one that cannot be right, by the model's city or else by the others.
/// </summary>
internal sealed class PlaceCheck(FleetModel? model, Action<string> warn)
{
    /// <summary>The share of a day's stops that are taken to be right.</summary>
    private const double Trusted = 0.75;

    private readonly List<Entry> _stops = [], _depots = [];

    public void AddStop(Place place, string id, Table table) =>
        _stops.Add(new Entry(place, "the stop", id, table, table.Row));

    public void AddDepot(Place place, string id, Table table) =>
        _depots.Add(new Entry(place, "the depot", id, table, table.Row));

    /// <param name="place">Where.</param>
    /// <param name="setting">What messages call the setting that gave it.</param>
    public void AddDepot(Place place, string setting) => _depots.Add(new Entry(place, setting, "", null, 0));

    public void Judge(Table stops)
    {
        Place[] known = model is null
            ? [.. _stops.Select(stop => stop.Place)]
            : [.. model.Districts.Select(district => district.Place!.Value)];
        if (known.Length == 0)
            return;

        var area = new Whereabouts(known, model is null ? Trusted : 1);
        if (model is null && area.LooksLikeDegrees)
            stops.Warn(Whereabouts.ReadAsKm(stops.Names));

        if (model is not null && _stops.Count > 0 && _stops.TrueForAll(stop => IsMerelyFar(stop.Place, area)))
        {
            throw new InputException(FormattableString.Invariant(
                $"{stops.Name}: the model is of another city, {area.KmTo(_stops[0].Place):N0} km from these stops. ")
                + "Fit one on this city's log, or plan without a model.");
        }

        bool hasWarned = false;
        foreach (Entry entry in _stops.Concat(_depots).Where(entry => entry.Place.IsGeographic == known[0].IsGeographic))
        {
            if (area.Fault(entry.Place) is not { } fault)
                continue;

            // Without a model's city to go by, a far place may be a long haul.
            string message = $"{entry.Subject} {fault}. Correct its {Axes(entry.Place.IsGeographic)}";
            if (model is not null || !IsMerelyFar(entry.Place, area))
                throw new InputException($"{message}{(entry.Table is null ? "" : ", or delete the row")}.");
            if (!hasWarned)
                warn($"{message}, if that is not meant.");
            hasWarned = true;
        }
    }

    private static bool IsMerelyFar(Place place, Whereabouts area) =>
        area.Fault(place) is not null && !Whereabouts.IsNowhere(place) && !area.LooksSwapped(place);

    private readonly record struct Entry(Place Place, string Noun, string Id, Table? Table, int Row)
    {
        public string Subject => Table is null ? Noun : $"{Table.Name}, row {Row}: {Noun} {Quote(Id)}";
    }
}

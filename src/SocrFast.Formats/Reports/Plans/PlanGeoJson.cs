using SocrFast.Formats.Files;

namespace SocrFast.Formats.Reports;

/// <summary>A plan as GeoJSON (RFC 7946): a line for each route, and a point for each stop and depot.</summary>
internal sealed class PlanGeoJson(JsonOutput json, PlanDocument document, MapLayers layers)
{
    private Instance Instance => document.Instance;

    /// <summary>Refuses, before the search, an instance whose plans this format cannot hold.</summary>
    public static void Check(string path, Instance instance)
    {
        Place? place = instance.Stops.Select(stop => stop.Place).FirstOrDefault(known => known is not null);
        if (instance.StopCount == 0 || place is { IsGeographic: true })
            return;

        string held = place is null ? "no coordinates" : "x and y";
        string page = place is null ? "has the tables" : "draws a map from x and y";
        throw new InputException($"{path}: GeoJSON needs latitude and longitude, and this instance's stops have {held}. "
            + $"Give each stop a lat and a lon, or write .html, which {page}.");
    }

    public static void Write(Stream stream, PlanDocument document)
    {
        string[] unplaced = [.. document.Instance.Stops.Where(stop => stop.Place is null).Select(stop => stop.Id)];
        if (unplaced.Length > 0)
        {
            document.Warn($"there is no lat and lon for {Wording.Named("stop", unplaced)}. "
                + "In the GeoJSON they have no geometry, and the lines pass them by.");
        }

        Itinerary[] routes = Itinerary.Of(document.Instance, document.Plan.Routes);
        MapLayers layers = document.Map() with { Tiles = null };
        JsonOutput.Write(stream, json => new PlanGeoJson(json, document, layers).WriteCollection(routes));
    }

    private void WriteCollection(Itinerary[] routes)
    {
        json.Object(tall: true)
            .Text("type", "FeatureCollection")
            .Text("name", Instance.Name == "" ? null : Instance.Name)
            .Text("attribution", layers.DueCredit)
            .Array("features", tall: true);
        foreach (Itinerary route in routes)
            WriteRoute(route);
        foreach (Depot depot in Itinerary.DepotsOf(Instance).Where(depot => depot.Place is not null))
            BeginPoint("depot", depot.Place).Text("depot", depot.Id).End().End();
        foreach (Itinerary route in routes)
        {
            foreach (RouteStop stop in route.Stops)
                WriteStop(route, stop);
        }

        foreach (UnassignedStop left in document.Plan.Unassigned)
        {
            int node = Itinerary.NodeOf(Instance, left.Stop);
            BeginStop("unassigned", Instance.StopAt(node), Itinerary.DistrictOf(Instance, node)).Text("reason", left.Reason).End().End();
        }

        json.End().End();
    }

    private void WriteRoute(Itinerary route)
    {
        json.Object().Text("type", "Feature");
        WriteLine(Course.Through(route.Places, layers));
        json.Object("properties")
            .Text("kind", "route")
            .Text("courier", route.Courier.Id)
            .Number("stops", route.Stops.Count)
            .Number("distance", route.Route.Distance)
            .Number("cost", route.Route.Cost)
            .Number("calm", route.Route.Calm)
            .Number("hours", route.Route.Hours)
            .Number("load", route.Route.Load)
            .Number("deadlineHours", route.Courier.DeadlineHours)
            .Text("start", ClockOf(route.Route.Start))
            .Text("finish", ClockOf(route.Route.Finish))
            .Number("breakAfter", route.Route.BreakAfter)
            .Text("breakStart", ClockOf(route.Route.BreakStart))
            .Number("expectedLate", route.Route.ExpectedLate)
            .Meta(route.Courier)
            .End()
            .End();
    }

    private void WriteLine(IReadOnlyList<Place> line)
    {
        if (line.Count == 0)
        {
            json.Raw("geometry", "null");
            return;
        }

        // Section 3.1.9 asks for the cut. A line needs two positions, and a route of one stop still needs a line for its figures.
        List<List<Place>> parts = Course.CutAt180(line.Count == 1 ? [line[0], line[0]] : line);
        json.Object("geometry").Text("type", parts.Count == 1 ? "LineString" : "MultiLineString").Array("coordinates");
        if (parts is [var whole])
        {
            WritePositions(whole);
        }
        else
        {
            foreach (List<Place> part in parts)
            {
                json.Array();
                WritePositions(part.Count == 1 ? [part[0], part[0]] : part);
                json.End();
            }
        }

        json.End().End();
    }

    private void WritePositions(List<Place> places)
    {
        foreach (Place place in places)
            json.Numbers(null, [place.X, place.Y]);
    }

    private void WriteStop(Itinerary route, RouteStop stop)
    {
        Visit visit = stop.Visit;
        BeginStop("stop", stop.Stop, stop.District)
            .Text("courier", route.Courier.Id)
            .Number("sequence", stop.Number)
            .Number("legKm", stop.LegKm)
            .Number("arrivalHours", route.Route.ArrivalHours(stop.Number - 1))
            .Text("arrival", ClockOf(visit.Arrival))
            .Text("start", ClockOf(visit.Start))
            .Text("finish", ClockOf(visit.Finish))
            .Text("windowStart", ClockOf(visit.Window?.Opens))
            .Text("windowEnd", ClockOf(visit.Window?.Closes))
            .Number("waitHours", visit.Window is null ? null : stop.WaitHours)
            .Number("lateChance", visit.LateChance)
            .Text("likelyFrom", ClockOf(visit.LikelyArrival?.Opens))
            .Text("likelyTo", ClockOf(visit.LikelyArrival?.Closes))
            .End()
            .End();
    }

    private string? ClockOf(double? time) => document.ShowsClock && time is { } hours ? Clock.Of(hours) : null;

    private JsonOutput BeginStop(string kind, Stop stop, string? district) =>
        BeginPoint(kind, stop.Place).Text("stop", stop.Id).Text("district", district).Number("demand", stop.Demand).Meta(stop);

    /// <summary>Leaves the feature and its properties open.</summary>
    private JsonOutput BeginPoint(string kind, Place? place)
    {
        json.Object().Text("type", "Feature");
        if (place is { } at)
            json.Object("geometry").Text("type", "Point").Numbers("coordinates", [at.X, at.Y]).End();
        else
            json.Raw("geometry", "null");
        return json.Object("properties").Text("kind", kind);
    }
}

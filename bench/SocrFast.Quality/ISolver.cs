namespace SocrFast.Quality;

/// <summary>A full plan of some value, which a solver says that it had found after so many seconds.</summary>
internal readonly record struct Improvement(double Seconds, double Value);

internal interface ISolver
{
    string Name { get; }

    bool CanModel(Trial trial);

    /// <summary>Adds each improvement to a list, and returns the last plan's routes.</summary>
    IReadOnlyList<Route> Solve(Trial trial, List<Improvement> improvements);
}

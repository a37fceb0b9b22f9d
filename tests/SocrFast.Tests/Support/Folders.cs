namespace SocrFast.Tests.Support;

/// <summary>Where the tests find the repository, and the reference data that may sit beside it.</summary>
internal static class Folders
{
    private static readonly string Root = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>Why a test of the reference data cannot run, or null when it can or must.</summary>
    public static string? SharedSkipReason =>
        Directory.Exists(Shared()) || Environment.GetEnvironmentVariable("SOCR_REQUIRE_SHARED") == "1"
            ? null
            : "The reference data (../shared) is not beside this checkout.";

    public static string Repository(string path = "") => Path.Combine(Root, path);

    public static string Shared(string path = "") => Path.GetFullPath(Path.Combine(Root, "..", "shared", path));

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "SocrFast.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}

/// <summary>A fact that reads the reference data.</summary>
public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Folders.SharedSkipReason;
}

/// <summary>A theory that reads the reference data.</summary>
public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Folders.SharedSkipReason;
}

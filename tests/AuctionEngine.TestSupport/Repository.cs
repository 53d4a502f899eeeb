namespace AuctionEngine.TestSupport;

/// <summary>Finds files in the checkout that the tests were built from, and in the folder of cases beside it.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string Shared { get; } = Path.GetFullPath(Path.Combine(Root, "..", "shared"));

    public static string? SkipWithoutShared =>
        Directory.Exists(Path.Combine(Shared, "cases")) ? null : "There is no ../shared/cases beside the checkout.";

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>The full path of a program on PATH, or null.</summary>
    public static string? FindProgram(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append("/usr/sbin")
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "AuctionEngine.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside a checkout.");
        }

        return folder.FullName;
    }
}

namespace Argus.Support;

/// <summary>Files of the source tree, and the programs built beside the running tests.</summary>
public static class Checkout
{
    public static string Root { get; } = FindRoot();

    /// <summary>ARGUS_TEST_EYE puts an installed Eye in its place.</summary>
    public static string Eye => Environment.GetEnvironmentVariable("ARGUS_TEST_EYE") ?? Program("argus-eye");

    /// <summary>ARGUS_TEST_HEAD puts an installed Head in its place.</summary>
    public static string Head => Environment.GetEnvironmentVariable("ARGUS_TEST_HEAD") ?? Program("argus-head");

    public static string PathOf(string relativePath) => Path.Combine(Root, relativePath);

    private static string Program(string name) =>
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? name + ".exe" : name);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Monitor.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}

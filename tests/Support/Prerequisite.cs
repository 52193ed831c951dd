using System.Diagnostics.CodeAnalysis;
using Xunit;

namespace Argus.Support;

/// <summary>What a test needs from the machine. Without it the test skips, except in CI, where it fails.</summary>
public static class Prerequisite
{
    /// <summary>The full path of a program from a Debian package.</summary>
    public static string Tool(string name, string package)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append("/usr/sbin");
        var path = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Require(path is not null, $"{name} is missing: install Debian's {package}");
        return path;
    }

    public static void Require([DoesNotReturnIf(false)] bool present, string whatIsMissing)
    {
        if (present)
        {
            return;
        }

        if (Environment.GetEnvironmentVariable("CI") == "true")
        {
            Assert.Fail(whatIsMissing);
        }

        Assert.Skip(whatIsMissing);
    }

    public static void Linux() => Assert.SkipUnless(OperatingSystem.IsLinux(), "needs Linux");
}

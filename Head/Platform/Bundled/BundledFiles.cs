using System.Collections.Frozen;

namespace Argus.Head.Platform.Bundled;

/// <summary>
/// The checkout's docs/, schemas/, transforms/ and wwwroot/ as built into the assembly, and Bundled/Files as files/.
/// </summary>
internal static class BundledFiles
{
    // A build on Windows puts backslashes into the names of resources in subfolders.
    private static readonly FrozenDictionary<string, string> Resources =
        typeof(BundledFiles).Assembly.GetManifestResourceNames().ToFrozenDictionary(name => name.Replace('\\', '/'));

    public static bool Exists(string path) => Resources.ContainsKey(path);

    public static Stream? Open(string path) =>
        Resources.TryGetValue(path, out var name) ? typeof(BundledFiles).Assembly.GetManifestResourceStream(name) : null;

    public static string? ReadText(string path)
    {
        using var reader = Open(path) is { } stream ? new StreamReader(stream) : null;
        return reader?.ReadToEnd();
    }

    public static byte[]? ReadBytes(string path)
    {
        using var reader = Open(path) is { } stream ? new BinaryReader(stream) : null;
        return reader?.ReadBytes((int)reader.BaseStream.Length);
    }

    public static IEnumerable<string> In(string folder) =>
        Resources.Keys.Where(path => path.StartsWith(folder + "/", StringComparison.Ordinal)).Order(StringComparer.Ordinal);
}

using System.IO.Enumeration;
using System.Text.RegularExpressions;

namespace Argus.Head.Fleet.Import.Layouts;

/// <param name="Folders">Those between the imported folder and the file.</param>
/// <param name="Stem">The file's name without the endings of RRD files, dumps and gzip.</param>
internal sealed record DumpPath(string Path, IReadOnlyList<string> Folders, string Stem);

internal static partial class DumpFolder
{
    /// <summary>Every dump below a folder, and every RRD file without one, so that it is not lost unnoticed.</summary>
    public static List<DumpPath> List(string folder)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false };
        var paths = new FileSystemEnumerable<string>(folder, (ref entry) => entry.ToSpecifiedFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && Endings().IsMatch(entry.FileName),
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };
        return
        [
            .. paths.Order(StringComparer.Ordinal)
                .Select(path => Describe(folder, path))
                .GroupBy(file => (Path.GetDirectoryName(file.Path), file.Stem))
                .SelectMany(same => same.Where(file => !IsRrd(file)).DefaultIfEmpty(same.First())),
        ];
    }

    public static DumpPath Describe(string folder, string path) =>
        new(path, Path.GetRelativePath(folder, path).Split(Path.DirectorySeparatorChar)[..^1],
            Endings().Replace(Path.GetFileName(path), ""));

    private static bool IsRrd(DumpPath file) => file.Path.EndsWith(".rrd", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"(\.(rrd|xml|dump)(\.gz)?)+\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Endings();
}

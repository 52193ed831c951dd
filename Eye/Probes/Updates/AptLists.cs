namespace Argus.Eye.Probes.Updates;

/// <summary>Whether apt has a package list for each of its sources, and how new they are.</summary>
internal sealed partial class AptLists
{
    public const string Format = "$(IDENTIFIER)\t$(SITE) $(RELEASE)\t$(METAKEY)\t$(FILENAME)";

    /// <param name="targets">Lines in <see cref="Format"/>, one for each file that apt might fetch.</param>
    public AptLists(string[] targets)
    {
        var rows = targets.Select(line => line.Split('\t')).Where(row => row is ["Packages", _, _, _]).ToList();
        var folder = rows.Count > 0 ? Path.GetDirectoryName(rows[0][3]) : null;
        var files = Directory.Exists(folder) ? Directory.GetFiles(folder) : [];
        DateTimeOffset? newest = null, newestSecurity = null;
        foreach (var source in rows.GroupBy(row => row[1]))
        {
            var lists = Array.FindAll(files, file => source.Any(
                row => file == row[3] || Path.ChangeExtension(file, null) == row[3]));
            var first = source.First();
            var stem = first[3][..Math.Max(0, first[3].Length - first[2].Length)];
            var release = Array.Find(files, file => file == $"{stem}InRelease" || file == $"{stem}Release");
            if (lists.Length == 0 && (release is null || Promises(release, [.. source.Select(row => row[2])])))
            {
                Missing.Add(source.Key);
                continue;
            }

            // apt dates a file as its server does. The folder's own time also moves when an update fails.
            foreach (var file in release is null ? lists : [release, .. lists])
            {
                DateTimeOffset time = File.GetLastWriteTimeUtc(file);
                newest = newest > time ? newest : time;
                newestSecurity = !IsSecurity(source.Key) || newestSecurity > time ? newestSecurity : time;
            }
        }

        Time = newestSecurity ?? newest;
    }

    /// <summary>The sources without a list.</summary>
    public List<string> Missing { get; } = [];

    /// <summary>Of the newest list of security updates, or else of any list. Null if there is none.</summary>
    public DateTimeOffset? Time { get; }

    public static bool IsSecurity(string source) => Security().IsMatch(source);

    // apt keeps no file for a list that is empty.
    private static bool Promises(string release, string[] lists) => File.ReadLines(release).Any(line =>
        SystemRoot.Fields(line) is [_, not "0", var name] && lists.Contains(name) && !name.Contains("binary-all"));

    [GeneratedRegex(@"-[Ss]ecurity(?:[ /:,]|\z)|//security\.")]
    private static partial Regex Security();
}

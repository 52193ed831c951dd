namespace Argus.Eye.Probes.Adapters.Munin;

/// <summary>Finds a plug-in and its settings as munin-node would.</summary>
internal static class MuninInstallation
{
    public const string Library = "/usr/share/munin";
    public const string SettingsFolder = "/etc/munin/plugin-conf.d";

    private static readonly string[] Leftovers = ["~", ".bak", ".dpkg-*", ".rpmnew", ".rpmsave", ".swp"];

    /// <summary>The program to run. A wildcard plug-in reads its argument from its own name, so it gets a link.</summary>
    public static string Locate(string plugin, string folder, Func<string> prepareLinks)
    {
        var name = Path.GetFileName(plugin);
        string[] folders = name == plugin
            ? [folder, "/etc/munin/plugins", $"{Library}/plugins"]
            : [Path.GetDirectoryName(Path.GetFullPath(plugin, folder))!];
        string? Find(string file) => folders.Select(each => Path.Join(each, file)).FirstOrDefault(File.Exists);
        if (Find(name) is { } exact)
        {
            return exact;
        }

        var wildcard = WildcardsFor(name).Select(Find).FirstOrDefault(path => path is not null)
            ?? throw new ProbeException($"cannot find {name}, or a wildcard plug-in for it, in {string.Join(", ", folders)}");
        var link = Path.Join(prepareLinks(), name);
        if (new FileInfo(link).LinkTarget != wildcard)
        {
            File.Delete(link);
            File.CreateSymbolicLink(link, wildcard);
        }

        return link;
    }

    /// <summary>The <c>env.</c> lines of the sections that match the plug-in. The more exact section wins.</summary>
    public static Dictionary<string, string> Variables(string name, string settings, ProbeNotes notes)
    {
        List<string[]> found = [];
        try
        {
            var files = File.Exists(settings) ? [settings] : Directory.GetFiles(settings);
            foreach (var file in files.Where(file => !Leftovers.Any(end => Glob.Matches($"*{end}", file)))
                .Order(StringComparer.Ordinal))
            {
                found.AddRange(Read(file, name));
            }
        }
        catch (DirectoryNotFoundException) when (settings == SettingsFolder)
        {
            // Munin's own node need not be installed.
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            notes.Add($"Munin's settings were not read: {e.Message}");
        }

        Dictionary<string, string> variables = [];
        foreach (var setting in found.OrderBy(setting => setting[0] == name ? int.MaxValue : setting[0].Length))
        {
            variables[setting[1]] = setting[2];
        }

        return variables;
    }

    // Each is a section, a variable and its value.
    private static IEnumerable<string[]> Read(string file, string name)
    {
        var section = "";
        foreach (var text in SavedText.Decode(File.ReadAllBytes(file)).Text.Split('\n'))
        {
            var line = text.Replace("\\#", "\0").Split('#')[0].Replace('\0', '#').Trim();
            if (line is ['[', .. var header, ']'])
            {
                section = header.Trim();
            }
            else if (line.StartsWith("env.", StringComparison.Ordinal) && Glob.Matches(section, name)
                && line[4..].Split([' ', '\t'], 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } variable, var value])
            {
                yield return [section, variable, value];
            }
        }
    }

    // Longest first: if_err_eth0 is if_err_ and not if_. An SNMP plug-in has the device in the middle: snmp_sw1_if_2 is
    // snmp__if_.
    private static IEnumerable<string> WildcardsFor(string name)
    {
        var stem = name.Split('_', 3) is ["snmp", _, var rest] ? $"snmp__{rest}" : name;
        return Enumerable.Range(1, stem.Length).Reverse().Select(length => stem[..length])
            .Where(start => start == stem || start.EndsWith('_'));
    }
}

namespace Argus.Eye.Probes.Arrays;

/// <summary>What <c>zpool status -p</c> says of one pool.</summary>
internal sealed class PoolStatus
{
    private PoolStatus(string name) => Name = name;

    public string Name { get; }

    public string? State { get; private set; }

    /// <summary>Read, write and checksum errors of all its devices, since they were last cleared.</summary>
    public double DeviceErrors { get; private set; }

    /// <summary>Blocks that could not be repaired. Null if the list is not available.</summary>
    public double? DataErrors { get; private set; }

    /// <summary>Each device that is not online or has errors, in words.</summary>
    public List<string> Faults { get; } = [];

    /// <summary>"scrub" or "resilver", while one runs.</summary>
    public string? Action { get; private set; }

    public double? Percent { get; private set; }

    /// <summary>Null also after a resilver, which takes the scrub's place in the status.</summary>
    public DateTime? LastScrub { get; private set; }

    public static List<PoolStatus> Parse(string text)
    {
        List<PoolStatus> pools = [];
        var section = "";
        foreach (var line in SystemRoot.Lines(text))
        {
            var words = SystemRoot.Fields(line);
            if (line[0] != '\t' && words is [[.., ':'] label, ..])
            {
                (section, words) = (label, words[1..]);
                if (section == "pool:")
                {
                    pools.Add(new(string.Join(' ', words)));
                }
            }

            pools.LastOrDefault()?.Take(section, words);
        }

        return pools;
    }

    // Old versions shorten counts to such as 1.5K.
    private static double? Count(string text) => text is [.. var digits, 'K' or 'M' or 'G']
        ? Count(digits) * Math.Pow(1024, "KMG".IndexOf(text[^1]) + 1)
        : double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var count) ? count : null;

    private void Take(string section, string[] words)
    {
        if (section == "state:" && words is [var state])
        {
            State = state;
        }
        else if (section == "scan:")
        {
            TakeScan(words);
        }
        else if (section == "config:")
        {
            TakeDevice(words);
        }
        else if (section == "errors:" && words.Length > 0)
        {
            DataErrors = words[0] == "No" ? 0 : DataErrors ?? Count(words[0]);
        }
    }

    private void TakeScan(string[] words)
    {
        if (words is ["scrub" or "resilver", ..] && (words.Contains("progress") || words.Contains("paused")))
        {
            Action = words[0];
        }
        else if (words is ["scrub", "repaired", ..] && words.Length > 6 && DateTime.TryParseExact(
            string.Join(' ', words[^4..]), "MMM d HH:mm:ss yyyy", CultureInfo.InvariantCulture, DateTimeStyles.None, out var end))
        {
            LastScrub = end;
        }
        else if (Array.FindIndex(words, word => word is "done" or "done,") is > 0 and var done)
        {
            Percent = Count(words[done - 1].TrimEnd('%'));
        }
    }

    private void TakeDevice(string[] words)
    {
        var at =
            Array.FindIndex(words, word => word is "ONLINE" or "DEGRADED" or "FAULTED" or "OFFLINE" or "UNAVAIL" or "REMOVED");
        if (at < 1)
        {
            return;
        }

        var (name, errors) =
            (string.Join(' ', words[..at]), Math.Round(words.Skip(at + 1).Take(3).Sum(word => Count(word) ?? 0)));
        DeviceErrors += errors;

        // The pool and its groups are degraded because a device is.
        var isGroup = name == Name || name.Split('-')[0].TrimEnd('1', '2', '3') is "mirror" or "raidz" or "replacing" or "spare";
        if (words[at] != "ONLINE" && !isGroup)
        {
            Faults.Add($"{name} is {words[at].ToLowerInvariant()}");
        }
        else if (errors > 0)
        {
            Faults.Add($"{name} has {errors} {(errors == 1 ? "error" : "errors")}");
        }
    }
}

namespace Argus.Eye.Shared.Munin;

/// <summary>The title, unit and scale that follow from a graph's settings. The probe and the import must agree on them.</summary>
internal partial class MuninGraphSettings
{
    public Dictionary<string, string> Settings { get; } = [];

    /// <summary>The time that Munin draws a rate for.</summary>
    public int PeriodSeconds => Settings.GetValueOrDefault("graph_period") switch
    {
        "minute" => 60,
        "hour" => 3600,
        _ => 1,
    };

    /// <summary>Whether its unit, such as % or rpm, is true only of the number that Munin draws, which is then stored.</summary>
    public bool KeepsPeriod => FixedUnit().IsMatch(Settings.GetValueOrDefault("graph_vlabel", ""));

    /// <summary>What a field's reading is multiplied by to be stored. Null if its <c>cdef</c> is more than that.</summary>
    public Cdef? ScaleOf(string? cdef, string field, bool isRate) =>
        Cdef.ScaleOf(cdef, field, isRate)?.Times(KeepsPeriod && isRate ? PeriodSeconds : 1);

    /// <inheritdoc cref="WithPeriod"/>
    public string? Text(string setting, bool isRate) => WithPeriod(Settings.GetValueOrDefault(setting), isRate);

    /// <summary>Rates are stored for each second, so what is said of one names that period in place of the graph's.</summary>
    public string? WithPeriod(string? text, bool isRate)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        isRate &= !KeepsPeriod;
        text = text.Replace("${graph_period}", isRate || PeriodSeconds == 1 ? "second" : Settings["graph_period"]);
        return !isRate || PeriodSeconds == 1 ? text : (PeriodSeconds == 60 ? PerMinute() : PerHour()).Replace(text, "${1}second");
    }

    /// <summary>The axis label as a unit that the Head can scale, where it is one.</summary>
    public string? UnitOf(bool isRate)
    {
        var label = Directions().Replace(Text("graph_vlabel", isRate) ?? "", "").Trim();
        if (isRate && !KeepsPeriod && PeriodSeconds > 1 && !label.Contains("second", StringComparison.OrdinalIgnoreCase))
        {
            label = $"{label} per second".Trim();
        }

        var plain = label.ToLowerInvariant().Replace(" per ", "/").Replace(" / ", "/");
        return plain.Replace("/second", "/s").Replace("/sec", "/s") switch
        {
            "" => null,
            "percent" => "%",
            "bytes" => "B",
            "bytes/s" => "B/s",
            "bits/s" => "bit/s",
            "seconds" => "s",
            _ => label,
        };
    }

    [GeneratedRegex(@"(/ ?|\b(?:per|pr\.?|pro|par|an?|each|every) )(?:minute|min)\b", RegexOptions.IgnoreCase)]
    private static partial Regex PerMinute();

    [GeneratedRegex(@"(/ ?|\b(?:per|pr\.?|an?|each|every) )(?:hour|hr|h)\b", RegexOptions.IgnoreCase)]
    private static partial Regex PerHour();

    [GeneratedRegex(@"\A(%|percent|[a-z]{1,2}p[mh])\z", RegexOptions.IgnoreCase)]
    private static partial Regex FixedUnit();

    // As in "bits in (-) / out (+) per second". Both directions are drawn upwards here.
    [GeneratedRegex(@" ?\w+ ?\([-+]\) ?/ ?\w+ ?\([-+]\)")]
    private static partial Regex Directions();
}

namespace Argus.Head.Alerting.Previews;

/// <summary>A start for the trigger page, on what the built-in probes report.</summary>
internal sealed record PreviewExample(string Title, string Name, string Expression, string Description)
{
    public static IReadOnlyList<PreviewExample> All { get; } =
    [
        new("A disk is over 80% full", "disk-filling", "//filesystem[used-percent > 80]", "{@mount} is {used-percent}% full"),
        new("Under 5 GB are left on a disk", "disk-short", "//filesystem[available-bytes < 5000000000]",
            "{@mount} has {round(available-bytes div 1000000)} MB left"),
        new("More load than cores", "overloaded", "//arg:probe[@name = 'cpu'][load/five-minutes > cores]",
            "load is {load/five-minutes} on {cores} cores"),
        new("Swap is in use", "swapping", "//swap[used-percent > 25]", "{used-percent}% of swap is in use"),
        new("A switch port is down", "port-down", "//interface[@admin = 'up' and @oper = 'down']", "{@name} is down"),
        new("No /backup is mounted", "backup-unmounted",
            "//arg:probe[@name = 'disk'][not(@error or filesystem/@mount = '/backup')]", "/backup is not mounted"),
    ];
}

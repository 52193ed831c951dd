using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Smart;

/// <summary>The health of the drives, as smartctl tells it.</summary>
internal sealed class SmartProbe(ProbeArguments words, ProbeContext context, string? savedPath) : IProbe
{
    public const string Help = """
        Usage: smart [DEVICE[@TYPE]...] [OPTION...]

        Asks smartctl for each drive's verdict, wear, bad sectors and temperature, and wakes none that sleeps.
        Without a DEVICE it scans. TYPE is for smartctl's -d. smartctl needs root: for the Eye's service, enable
        argus-smart.timer, whose results a plain "smart" then reads.

        Options:
          --ignore GLOB            Leave out the devices, or the drives' names, that match. Repeatable.
          --max-age TIME           A sleeping drive's verdict counts for so long. Default: 30d.
          --timeout SECONDS        For each drive. Default: 15.
          --from-file FILE         Read what "argus-eye probe smart" has printed there, and run nothing.

        Examples:
          argus-eye probe smart --ignore '*PERC*'
          argus-eye probe smart /dev/nvme0 /dev/sda@cciss,0 /dev/sda@cciss,1
        """;

    private const int MaxDrives = 256;
    private const int AtOnce = 32;

    private readonly List<DrivePath> _named = words.Operands.ConvertAll(DrivePath.Parse);
    private readonly string[] _ignored = words.All("--ignore");
    private readonly TimeSpan _maxAge = words.Duration("--max-age", TimeSpan.FromDays(30));
    private readonly TimeSpan _timeout = TimeSpan.FromSeconds(words.Seconds("--timeout", 15, 300));
    private readonly string? _fromFile = words.FilePath("--from-file");
    private readonly LineState _state = new(context.StatePath);

    public string Name => "smart";

    // For the scan, and for every drive to hang.
    public TimeSpan? OwnTimeout => _timeout * (2 + (MaxDrives / AtOnce));

    public static SmartProbe Create(string[] arguments, string folder, ProbeContext context)
    {
        var words = new ProbeArguments("smart", arguments, ["--ignore", "--max-age", "--timeout", "--from-file"], [], folder);
        if (words.Has("--from-file") && (words.Operands.Count > 0 || words.Has("--ignore") || words.Has("--max-age")))
        {
            throw new ProbeException("with --from-file, give the drives and other options to the probe that writes the file");
        }

        return new(words, context, arguments.Length == 0 && !Environment.IsPrivilegedProcess ? SavedDrives.UsualPath : null);
    }

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var now = context.Time.GetUtcNow();
        if (_fromFile is not null || File.Exists(savedPath))
        {
            return new(SavedDrives.Read(_fromFile is null ? savedPath! : Allowance.RequirePath(_fromFile), now));
        }

        var known = _state.Rows().Select(KnownDrive.Parse).OfType<KnownDrive>().Take(2 * MaxDrives).ToList();
        var all = new DriveRoster(known, now.ToUnixTimeSeconds(), _maxAge).Match(await ReadAsync(cancellation));

        // An ignored drive stays known, so that it keeps its name while it sleeps.
        var shown = all.FindAll(each => !IsIgnored(each.Drive.Name));
        var none = Health.Unknown("smartctl finds no drive; in the Eye's service it needs argus-smart.timer");
        object content = shown.Count > 0 ? shown.Select(Element) : new XElement("drives", none.ToAttributes());
        return new(ProbeElement.Of(Name, content))
        {
            Commit = () => _state.Save(string.Concat(all.Select(each => each.Drive.ToRow()))),
        };
    }

    private static XElement Element(DriveStatus status, int index)
    {
        var (drive, isThere) = (status.Drive, status.Presence is "awake" or "asleep");
        XElement? Gauge(string element, string title, string? unit, int lines, double? value) => value is null || !isThere
            ? null
            : new GraphBuilder(title, unit).ForItem(index, lines)
                .Gauge(element, GraphBuilder.SeriesName(element, drive.Name), value);
        return new(
            "drive",
            new XAttribute("name", drive.Name),
            status.Health.ToAttributes(),
            new XElement("device", drive.Device),
            new XElement("verdict", status.Verdict),
            new XElement("presence", status.Presence),
            Gauge("temperature", "Drive temperatures", "°C", 1, status.Reading?.Temperature),
            Gauge("wear-percent", "Drive wear", "%", 1, drive.Wear),
            Gauge("reallocated-sectors", "Bad sectors", null, 2, drive.Reallocated),
            Gauge("pending-sectors", "Bad sectors", null, 2, drive.Pending),
            Gauge("media-errors", "Uncorrectable media errors", null, 1, drive.Uncorrectable),
            status.Reading?.Hours is { } hours ? new XElement("power-on-hours", hours) : null);
    }

    private bool IsIgnored(string name) => _ignored.Any(pattern => Glob.Matches(pattern, name));

    private async Task<DriveReading[]> ReadAsync(CancellationToken cancellation)
    {
        var smartctl = new Smartctl(_timeout, context);
        _named.ForEach(path => Allowance.RequirePath(path.Device));
        var paths = (_named.Count > 0 ? _named : await smartctl.ScanAsync(cancellation))
            .Where(path => !IsIgnored(path.Label)).DistinctBy(path => path.Label).ToArray();
        if (paths.Length > MaxDrives)
        {
            throw new ProbeException($"there are {paths.Length} drives, and a line takes {MaxDrives}; share them among lines");
        }

        List<DriveReading> readings = [];
        foreach (var some in paths.Chunk(AtOnce))
        {
            readings.AddRange(await Task.WhenAll(some.Select(path => smartctl.ReadAsync(path, cancellation))));
        }

        return [.. readings];
    }
}

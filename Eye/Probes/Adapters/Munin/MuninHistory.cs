namespace Argus.Eye.Probes.Adapters.Munin;

/// <summary>What one run leaves of a field for the next.</summary>
/// <param name="Value">As the plug-in gave it, for a rate.</param>
/// <param name="Monitored">The latest known number that its limits apply to.</param>
/// <param name="Unknowns">How many runs in a row have had no such number.</param>
/// <param name="Drawn">The result of its cdef.</param>
internal sealed record MuninFieldState(decimal? Value, decimal? Monitored = null, int Unknowns = 0, decimal? Drawn = null);

/// <summary>The fields of the previous run. A file carries them, for cron.</summary>
internal sealed class MuninHistory
{
    private const string Version = "1";

    // Long enough for a daily job.
    private const int MaxAgeSeconds = 26 * 3600;

    private readonly string _path;
    private readonly Dictionary<string, MuninFieldState> _previous = [];
    private readonly List<string> _lines;

    public MuninHistory(string folder, ProbeContext context)
    {
        Now = context.Time.GetUtcNow();
        var (now, boot) = (Now.ToUnixTimeMilliseconds(), context.System.BootId ?? "");
        _path = Path.Join(folder, "counters");
        _lines = [Version, boot, now.ToString(CultureInfo.InvariantCulture)];
        if (File.Exists(_path) && File.ReadAllText(_path).Split('\n') is [Version, var savedBoot, var savedAt, .. var fields, ""]
            && long.TryParse(savedAt, CultureInfo.InvariantCulture, out var then))
        {
            Seconds = savedBoot == boot && (now - then) / 1000m is > 0 and <= MaxAgeSeconds and var age ? age : null;
            foreach (var words in fields.Select(line => line.Split(' ', 2)))
            {
                var numbers = words[0].Split(';');
                decimal? Number(int index) => DecimalNumber.Parse(numbers.ElementAtOrDefault(index));
                _previous[words[^1]] = new(Number(0), Number(1), (int)Math.Clamp(Number(2) ?? 0, 0, int.MaxValue - 1), Number(3));
            }
        }
    }

    public DateTimeOffset Now { get; }

    /// <summary>Since the previous run; null if no rate can be taken from that.</summary>
    public decimal? Seconds { get; }

    public MuninFieldState Of(string series) => _previous.GetValueOrDefault(series) ?? new(Value: null);

    public void Note(string series, MuninFieldState state)
    {
        decimal?[] numbers = [state.Value, state.Monitored, state.Unknowns, state.Drawn];
        _lines.Add($"{string.Join(';', numbers.Select(DecimalNumber.Format))} {series}");
    }

    public void Save() =>
        AtomicFile.Write(_path, Encoding.UTF8.GetBytes(string.Join('\n', _lines) + "\n"), WriteOptions.SkipSync);
}

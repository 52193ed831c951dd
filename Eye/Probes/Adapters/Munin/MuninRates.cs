using System.Globalization;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Adapters.Munin;

/// <summary>The counters of the previous run, as a threshold on a counter is about its rate. A file carries them, for cron.</summary>
internal sealed class MuninRates
{
    private const string Version = "1";
    private const int MaxAgeSeconds = 3600;

    private readonly string _path;
    private readonly Dictionary<string, string> _previous = [];
    private readonly List<string> _lines;
    private readonly decimal _seconds;

    public MuninRates(string folder, ProbeContext context)
    {
        var (now, boot) = (context.Time.GetUtcNow().ToUnixTimeMilliseconds(), context.System.BootId ?? "");
        _path = Path.Join(folder, "counters");
        _lines = [Version, boot, now.ToString(CultureInfo.InvariantCulture)];
        if (File.Exists(_path) && File.ReadAllText(_path).Split('\n') is [Version, var savedBoot, var savedAt, .. var counters, ""]
            && savedBoot == boot && long.TryParse(savedAt, CultureInfo.InvariantCulture, out var then))
        {
            _seconds = (now - then) / 1000m;
            foreach (var words in counters.Select(line => line.Split(' ', 2)))
            {
                _previous[words[^1]] = words[0];
            }
        }
    }

    /// <summary>Notes a reading, and gives its rate for each second if that is known.</summary>
    public decimal? Next(string series, SeriesType type, decimal? value)
    {
        _lines.Add($"{Metric.Format(value)} {series}");
        var change = type == SeriesType.Absolute ? value : value - Metric.Parse(_previous.GetValueOrDefault(series));
        return _seconds is <= 0 or > MaxAgeSeconds || (change < 0 && type == SeriesType.Counter) ? null : change / _seconds;
    }

    public void Save() => File.WriteAllText(_path, string.Join('\n', _lines) + "\n");
}

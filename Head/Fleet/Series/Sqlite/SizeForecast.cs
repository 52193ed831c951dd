using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;
using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Estimates the database's size once today's series have filled every archive.</summary>
internal sealed class SizeForecast(Database database, HostRegistry hosts, RunningConfig config, TimeProvider time)
{
    private const int SampledHosts = 20;
    private const int CheapToCount = 100_000;

    // Assumed until an archive has a full block to measure.
    private const int BytesPerValue = 3;

    // A series' name and state, its part of the journal, and its part of the latest report.
    private const int BytesBesideBlocks = 1500;
    private const int BytesPerBlockKey = 40;
    private const double PageSlack = 1.2;

    private volatile Forecast? _last;

    /// <summary>The estimate that came with the latest <see cref="CountSeries"/>; null if that failed.</summary>
    public long? Bytes => _last?.Bytes;

    public long CountSeries()
    {
        var (now, last) = (time.GetUtcNow(), _last);
        if (last is not { Series: > CheapToCount } || (now - last.Made).Duration() > TimeSpan.FromMinutes(5))
        {
            _last = null;
            _last = last = database.Read(sql => Make(sql, now));
        }

        return last.Series;
    }

    private Forecast Make(IReadTransaction sql, DateTimeOffset now)
    {
        var series = sql.Prepare("SELECT count(*) FROM Series").ReadInteger() ?? 0;
        var plan = config.Get<RrdSettings>().Plan;
        var stride = hosts.Count / SampledHosts + 1;
        var sample = hosts.All.Where((_, index) => index % stride == 0).Select(host => host.Id).ToList();
        var perSeries = plan.Archives.Sum(archive =>
        {
            var assumed = Block.Rows * BytesPerValue * (archive.Resolution == plan.Step ? 1 : 3);
            return (archive.Rows / (double)Block.Rows + 1) * ((MeanFullBlock(sql, sample, archive, now) ?? assumed)
                + BytesPerBlockKey);
        });
        return new(now, series, (long)(series * (perSeries + BytesBesideBlocks) * PageSlack));
    }

    // A block with a neighbour on each side was written from its first row to its last.
    private static double? MeanFullBlock(IReadTransaction sql, List<long> hostIds, Archive archive, DateTimeOffset now)
    {
        const string Neighbour = "EXISTS (SELECT 1 FROM SeriesBlocks n "
            + "WHERE n.HostId = b.HostId AND n.Resolution = b.Resolution AND n.Series = b.Series AND n.Position = b.Position";
        var newest = now.ToUnixTimeSeconds() / archive.Resolution / Block.Rows;
        var (blocks, bytes) = (0L, 0.0);
        foreach (var hostId in hostIds)
        {
            using var row = sql.Prepare("SELECT count(*), total(length(Data)) FROM SeriesBlocks b "
                + $"WHERE HostId = ? AND Resolution = ? AND Position >= ? AND {Neighbour} - 1) AND {Neighbour} + 1)");
            row.Bind(hostId).Bind(archive.Resolution).Bind(newest - 3).Step();
            (blocks, bytes) = (blocks + row.Integer(0), bytes + row.Real(1));
        }

        return blocks == 0 ? null : bytes / blocks;
    }

    private sealed record Forecast(DateTimeOffset Made, long Series, long Bytes);
}

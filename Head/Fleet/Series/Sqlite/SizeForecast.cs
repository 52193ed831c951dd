using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Estimates the database's size once today's series have filled every archive.</summary>
internal sealed class SizeForecast(Database database, SeriesHeads heads, RunningConfig config)
{
    private const int SampledHosts = 20;

    // Assumed until there is a full chunk or block to measure.
    private const int BytesPerSample = 2;
    private const int BytesPerRow = 9;

    // A series' name and state, and its part of the latest report.
    private const int BytesBesideSamples = 500;
    private const int BytesPerBlockKey = 45;
    private const double PageSlack = 1.2;

    public long CountSeries() => heads.All.Sum(head => (long)head.SeriesCount);

    public long Estimate() => database.Read(sql =>
    {
        var (settings, stride) = (config.Get<RrdSettings>(), heads.Count / SampledHosts + 1);
        var sample = heads.HostIds.Where((_, index) => index % stride == 0).ToList();
        var keep = settings.KeepSamples.TotalSeconds;
        var blocks = settings.Plan.Archives.Where(archive => archive.Keep > keep).Sum(archive =>
            ((archive.Keep - keep) / archive.Resolution / Block.Rows + 1)
                * (BlockBytes(sql, sample, archive) + BytesPerBlockKey));
        var perSeries = keep / settings.Step * StepBytes(sql, sample, settings.Step) + blocks + BytesBesideSamples;
        return (long)(CountSeries() * perSeries * PageSlack) + (heads.Count == 0 ? 0 : LogTrimmer.MaxBytes(heads.Count));
    });

    private static double BlockBytes(IReadTransaction sql, List<long> hostIds, Archive archive)
    {
        var measured = hostIds.ConvertAll(hostId => BlockTable.MeasureFull(sql, hostId, archive.Resolution));
        return measured.Sum(each => each.Blocks) is > 0 and var blocks
            ? measured.Sum(each => each.Bytes) / blocks
            : Block.Rows * BytesPerRow;
    }

    /// <summary>What one series' samples take for each step. A host may send fewer than one, and keeps at most two.</summary>
    private double StepBytes(IReadTransaction sql, List<long> hostIds, int step) => (
        from hostId in hostIds
        from stored in new ChunkList(sql, hostId, database.DamagedRows).NewestFirst().Take(12)
            .Where(each => ChunkWriter.IsFull(each.Chunk.Summary.Reports, each.Chunk.Summary.Samples)).Take(1)
        let summary = stored.Chunk.Summary
        let series = stored.Chunk.Layouts.SelectMany(layout => layout.Numbers()).Distinct().Count()
        let steps = Math.Max((summary.Until - summary.Since) / 1000.0 / step, summary.Samples / 2.0 / series)
        select ChunkTable.PartBytes(sql, stored.Key) / steps / series).DefaultIfEmpty(BytesPerSample).Average();
}

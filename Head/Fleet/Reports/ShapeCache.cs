using System.Buffers;
using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Argus.Head.Fleet.Reports;

/// <summary>
/// Reads reports as <see cref="ReportParser"/> does, but parses a skeleton only until it has come twice. An Eye's reports differ
/// in little but their numbers, and like hosts share a skeleton. See docs/benchmarks.md for what it saves.
/// </summary>
internal sealed class ShapeCache
{
    private const int LargestBody = 1 << 20;

    // A shape takes about six times its skeleton. Reports that find no room are parsed.
    private const long MostSkeletonBytes = 24 << 20;

    private static readonly TimeSpan SweepInterval = TimeSpan.FromMinutes(15);

    private readonly uint[] _seenOnce = new uint[1 << 16];
    private readonly Lock _learning = new();
    private ConcurrentDictionary<uint, Entry> _entries = [];
    private LimitSettings? _limits;
    private DateTimeOffset _nextSweep;
    private long _bytes;
    private long _lastId;

    /// <exception cref="InvalidReportException">Nothing of it can be stored.</exception>
    public Report Parse(ReadOnlySpan<byte> body, DateTimeOffset arrival, LimitSettings limits)
    {
        if (body.Length > LargestBody || body.Contains(ReportText.Gap))
        {
            return ReportParser.Parse(body, arrival, limits);
        }

        var buffer = ArrayPool<byte>.Shared.Rent(body.Length * 2);
        try
        {
            var cutter = new ReportCutter(body, buffer.AsSpan(0, body.Length), buffer.AsSpan(body.Length));
            cutter.Cut();
            var hash = Hash(cutter.Skeleton);
            if (_entries.TryGetValue(hash, out var known) && ReferenceEquals(known.Limits, limits)
                && cutter.Skeleton.SequenceEqual(known.Skeleton))
            {
                known.WasUsed = true;
                return known.Shape?.Read(cutter.Fills.ToArray(), arrival, limits) ?? ReportParser.Parse(body, arrival, limits);
            }

            var report = ReportParser.Parse(body, arrival, limits);
            if (Interlocked.Exchange(ref _seenOnce[hash % _seenOnce.Length], hash) == hash
                && report.Warnings.Count + report.Events.Count == 0)
            {
                Learn(hash, in cutter, arrival, limits);
            }

            return report;
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    // Two skeletons with one hash cost only time, since the bytes are compared as well.
    private static uint Hash(ReadOnlySpan<byte> skeleton)
    {
        var hash = (uint)skeleton.Length;
        foreach (var word in MemoryMarshal.Cast<byte, ulong>(skeleton))
        {
            hash = BitOperations.Crc32C(hash, word);
        }

        return hash;
    }

    private void Learn(uint hash, in ReportCutter cutter, DateTimeOffset now, LimitSettings limits)
    {
        // If another thread is learning a shape, do not wait: this skeleton will come again.
        if (!_learning.TryEnter())
        {
            return;
        }

        try
        {
            Sweep(now, limits);
            if (_bytes + cutter.Skeleton.Length <= MostSkeletonBytes && !_entries.ContainsKey(hash))
            {
                var text = new ReportText(cutter.Skeleton.ToArray(), cutter.Fills.ToArray());
                _entries[hash] = new(text.Skeleton, limits, ReportShape.Learn(++_lastId, text, cutter.Attributes, limits));
                _bytes += text.Skeleton.Length;
            }
        }
        finally
        {
            _learning.Exit();
        }
    }

    private void Sweep(DateTimeOffset now, LimitSettings limits)
    {
        if (now >= _nextSweep || !ReferenceEquals(limits, _limits))
        {
            _entries = new(_entries.Where(entry => entry.Value.WasUsed && ReferenceEquals(entry.Value.Limits, limits)));
            (_limits, _nextSweep, _bytes) = (limits, now + SweepInterval, 0);
            foreach (var (_, entry) in _entries)
            {
                (entry.WasUsed, _bytes) = (false, _bytes + entry.Skeleton.Length);
            }
        }
    }

    /// <param name="Limits">Those that the skeleton was found to be within.</param>
    /// <param name="Shape">Null if it has to be parsed each time.</param>
    private sealed record Entry(byte[] Skeleton, LimitSettings Limits, ReportShape? Shape)
    {
        public bool WasUsed { get; set; } = true;
    }
}

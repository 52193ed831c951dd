using System.Buffers;
using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace Argus.Head.Fleet.Reports;

/// <summary>
/// Reads reports as <see cref="ReportParser"/> does, but parses a skeleton only until it has come twice. An Eye's reports differ
/// in little but their numbers. A shape is found by its skeleton's digest and does not keep the text, so each host can have one.
/// </summary>
/// <param name="hosts">How many there are, which decides the room for shapes. Reports that find none are parsed.</param>
/// <param name="isStored">Whether the last report of its sender had the same skeleton, even before a restart.</param>
internal sealed class ShapeCache(Func<int> hosts, Func<Report, bool>? isStored = null)
{
    private const int LargestBody = 1 << 20;
    private const long RoomForAnyFleet = 16 << 20;
    private const long RoomPerHost = 6 << 10;

    private static readonly TimeSpan SweepInterval = TimeSpan.FromMinutes(15);

    [ThreadStatic]
    private static IncrementalHash? _hash;

    private readonly uint[] _seenOnce = new uint[1 << 19];
    private readonly ConcurrentDictionary<UInt128, Entry> _entries = [];
    private readonly ShapeParts _parts = new();
    private readonly Lock _changing = new();
    private volatile LimitSettings? _limits;
    private long _nextSweep;
    private long _bytes;
    private long _parsed;

    /// <summary>How many reports were parsed in full.</summary>
    public long Parsed => Volatile.Read(ref _parsed);

    /// <exception cref="InvalidReportException">Nothing of it can be stored.</exception>
    public Report Parse(ReadOnlySpan<byte> body, DateTimeOffset arrival, LimitSettings limits)
    {
        if (body.Length > LargestBody || body.Contains(ReportText.Gap))
        {
            return ParseInFull(body, arrival, limits);
        }

        if (!ReferenceEquals(limits, _limits) || arrival.UtcTicks >= Volatile.Read(ref _nextSweep))
        {
            Sweep(arrival, limits);
        }

        var (text, digest, attributes) = Cut(body);
        if (_entries.TryGetValue(digest, out var known))
        {
            known.WasUsed = true;
            if (known.Shape?.Read(text, arrival, limits) is { } quick)
            {
                return quick;
            }
        }

        var report = ParseInFull(body, arrival, limits) with { Text = text };
        return known is null && report.Warnings.Count + report.Events.Count == 0
            && (HasComeBefore(digest) || isStored?.Invoke(report) == true)
            ? Learn(digest, report, attributes, limits)?.Read(text, arrival, limits) ?? report
            : report;
    }

    private static (ReportText Text, UInt128 Digest, int Attributes) Cut(ReadOnlySpan<byte> body)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(body.Length * 2);
        var cutter = new ReportCutter(body, buffer.AsSpan(0, body.Length), buffer.AsSpan(body.Length));
        cutter.Cut();
        Span<byte> digest = stackalloc byte[SHA256.HashSizeInBytes];
        (_hash ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256)).AppendData(cutter.Skeleton);
        _hash.GetHashAndReset(digest);
        var text = new ReportText(cutter.Skeleton.ToArray(), cutter.Fills.ToArray())
        {
            SkeletonId = BinaryPrimitives.ReadInt64LittleEndian(digest),
        };
        ArrayPool<byte>.Shared.Return(buffer);
        return (text, BinaryPrimitives.ReadUInt128LittleEndian(digest), cutter.Attributes);
    }

    private Report ParseInFull(ReadOnlySpan<byte> body, DateTimeOffset arrival, LimitSettings limits)
    {
        Interlocked.Increment(ref _parsed);
        return ReportParser.Parse(body, arrival, limits);
    }

    private bool HasComeBefore(UInt128 digest)
    {
        var mark = (uint)(digest >> 64) | 1;
        ref var slot = ref _seenOnce[(uint)digest % _seenOnce.Length];
        var hasCome = slot == mark;

        // Two skeletons that take turns in one slot must not push each other out for ever.
        slot = hasCome ? 0 : slot == 0 || Random.Shared.Next(2) == 0 ? mark : slot;
        return hasCome;
    }

    private ReportShape? Learn(UInt128 digest, Report report, int attributes, LimitSettings limits)
    {
        if (Volatile.Read(ref _bytes) >= RoomForAnyFleet + RoomPerHost * hosts())
        {
            return null;
        }

        var entry = new Entry(ReportShape.Learn(report, attributes, limits, _parts));
        lock (_changing)
        {
            _bytes += ReportParser.ReadsAlike(limits, _limits!) && _entries.TryAdd(digest, entry) ? entry.Bytes : 0;
        }

        return entry.Shape;
    }

    private void Sweep(DateTimeOffset now, LimitSettings limits)
    {
        lock (_changing)
        {
            if (_limits is not null && !ReportParser.ReadsAlike(limits, _limits))
            {
                _entries.Clear();
                _bytes = 0;
            }

            _limits = limits;
            if (now.UtcTicks < _nextSweep)
            {
                return;
            }

            Volatile.Write(ref _nextSweep, (now + SweepInterval).UtcTicks);
            _parts.ForgetTrees();
            foreach (var (digest, entry) in _entries)
            {
                _bytes -= !entry.WasUsed && _entries.TryRemove(digest, out _) ? entry.Bytes : 0;
                entry.WasUsed = false;
            }
        }
    }

    /// <param name="Shape">Null if it has to be parsed each time.</param>
    private sealed record Entry(ReportShape? Shape)
    {
        public bool WasUsed { get; set; } = true;

        public long Bytes => 100 + (Shape?.Bytes ?? 0);
    }
}

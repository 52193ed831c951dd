using System.Threading.Channels;
using Argus.Eye.Contracts.Batches;

namespace Argus.Eye.Flows.Storing;

/// <summary>
/// Gathers records into bodies, which are packed and spooled in the background. <see cref="Add"/> never waits: with every body
/// full, it counts the record as dropped.
/// </summary>
/// <param name="gate">Held by whoever calls <see cref="Add"/>, and here only to hand a body over.</param>
internal sealed class FlowBatcher(
    string collector, IReadOnlyList<NamedElement> elements, Lock gate, BatchSender sender, TimeProvider time)
    : IAsyncDisposable
{
    public const int MaxBodies = 32;

    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    private readonly Channel<bool> _wake = Channel.CreateBounded<bool>(1);
    private readonly List<BatchBuilder> _full = [];
    private readonly List<BatchBuilder> _spare = [];
    private readonly MemoryStream _scratch = new();
    private Task _packing = Task.CompletedTask;
    private ITimer? _timer;
    private BatchBuilder? _open;
    private int _bodies;

    public void Start()
    {
        _timer = time.CreateTimer(_ => Flush(), null, Interval, Interval);
        _packing = Task.Run(PackAsync);
    }

    public void Add(in FlowRecord flow)
    {
        if (_open?.TryAdd(flow) == true)
        {
            return;
        }

        HandOver();
        _open ??= TakeSpare();
        if (_open?.TryAdd(flow) != true)
        {
            sender.Drops.Count(DropCause.Overload, 1);
        }
    }

    /// <summary>Returns once all that was added is in the spool.</summary>
    public async ValueTask DisposeAsync()
    {
        _timer?.Dispose();
        Flush();
        _wake.Writer.TryComplete();
        await _packing;
        await _scratch.DisposeAsync();
    }

    private void Flush()
    {
        lock (gate)
        {
            HandOver();

            // Drop counts travel with the next batch. If no records arrive, an empty batch carries them.
            if (_full.Count == 0 && sender.Drops.HasUnreported && sender.IsIdle && (_open ?? TakeSpare()) is { } empty)
            {
                _open = null;
                _full.Add(empty);
                _wake.Writer.TryWrite(true);
            }
        }
    }

    private void HandOver()
    {
        if (_open is { Records: > 0 })
        {
            _full.Add(_open);
            _open = null;
            _wake.Writer.TryWrite(true);
        }
    }

    private BatchBuilder? TakeSpare()
    {
        if (_spare is [.., var spare])
        {
            _spare.RemoveAt(_spare.Count - 1);
            return spare;
        }

        if (_bodies == MaxBodies)
        {
            return null;
        }

        _bodies++;
        return new(elements);
    }

    private async Task PackAsync()
    {
        while (await _wake.Reader.WaitToReadAsync())
        {
            _wake.Reader.TryRead(out _);
            for (var body = Exchange(null); body is not null; body = Exchange(body))
            {
                var header = new BatchHeader(Guid.NewGuid(), time.GetUtcNow().ToUnixTimeMilliseconds(), body.Records,
                    body.Written.Length, sender.Drops.TakeUnreported(), collector);
                sender.Post(header, header.Pack(body.Written, _scratch));
                body.Clear();

                // Under a flood this loop would never give its thread back to the pool, which reports need too.
                await Task.Yield();
            }
        }
    }

    /// <summary>Takes back the body that was packed, and gives the next, which counts as full until then.</summary>
    private BatchBuilder? Exchange(BatchBuilder? packed)
    {
        lock (gate)
        {
            if (packed is not null)
            {
                _full.RemoveAt(0);
                _spare.Add(packed);
            }

            return _full is [var next, ..] ? next : null;
        }
    }
}

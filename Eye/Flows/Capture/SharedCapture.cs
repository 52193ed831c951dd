namespace Argus.Eye.Flows.Capture;

/// <summary>
/// Captures on one interface, on a thread of its own, for all the lines that name it. The kernel passes what any of their filters
/// wants, and where they differ each is tried again here.
/// </summary>
internal sealed class SharedCapture(TimeProvider time) : IAsyncDisposable
{
    private const int TagOffset = 12;
    private const int TagLength = 4;

    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(1);

    private readonly List<CaptureTap> _taps = [];
    private readonly ManualResetEventSlim _stopping = new();
    private readonly byte[] _untagged = new byte[CaptureDevice.SnapLength];
    private Task? _reading;
    private CaptureDevice? _device;
    private long _lastFrameTime;

    /// <summary>Call it before <see cref="Start"/>.</summary>
    public bool TryJoin(CaptureTap tap)
    {
        var fits = _taps is not [var first, ..] || (first.Settings.Interface == tap.Settings.Interface
            && (first.Settings.Filter == tap.Settings.Filter || (first.Settings.CanShare && tap.Settings.CanShare)));
        if (fits)
        {
            _taps.Add(tap);
        }

        return fits;
    }

    /// <summary>Only the first call does anything.</summary>
    /// <exception cref="CaptureException">It will not work until the user changes something.</exception>
    public void Start()
    {
        if (_reading is not null)
        {
            return;
        }

        try
        {
            Open();
        }
        catch (CaptureException e) when (e.MayPass)
        {
            _taps.ForEach(tap => tap.Outage = e.Message);

            // A typing mistake should not have to wait for the interface.
            if (_taps[0].Settings is { CanShare: true, Filter: { } expression })
            {
                using var trial = new PacketFilter(expression);
                trial.Prepare(LinkType.Ethernet);
            }
        }

        _reading = Task.Factory.StartNew(Read, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>Returns once every line has had all its flows.</summary>
    public async ValueTask DisposeAsync()
    {
        _stopping.Set();
        await (_reading ?? Task.CompletedTask);
        _taps.ForEach(tap => tap.Filter?.Dispose());
    }

    private void Open()
    {
        var wanted = _taps.ConvertAll(tap => tap.Settings);
        var filters = wanted.Select(settings => settings.Filter).Distinct().ToList();
        foreach (var tap in _taps.Where(tap => filters.Count > 1 && tap.Settings.Filter is not null && tap.Filter is null))
        {
            // First on its own, so that an error names the filter that has it.
            tap.Filter = new(tap.Settings.Filter!);
            tap.Filter.Prepare(LinkType.Ethernet);
        }

        var shared = wanted[0] with
        {
            IsPromiscuous = wanted.Exists(settings => settings.IsPromiscuous),
            BufferBytes = wanted.Max(settings => settings.BufferBytes),
        };
        var any = filters.Contains(null) ? null
            : filters is [var only] ? only
            : string.Join(" or ", filters.Select(filter => $"({filter})"));
        _device = new(shared, any, Take);
    }

    private void Read()
    {
        while (!_stopping.IsSet)
        {
            ReadOnce();
        }

        // The kernel hands over a block of the ring only after a pause, and then perhaps several.
        for (var rounds = 0; rounds < 8 && _device is not null && (ReadOnce() > 0 || rounds == 0); rounds++)
        {
        }

        _device?.Dispose();
        _taps.ForEach(tap => tap.Flush());
    }

    private int ReadOnce()
    {
        var (frames, drops, outage) = (0, 0u, default(string));
        try
        {
            if (_device is null)
            {
                Open();
            }

            (frames, drops) = (_device!.Read(), _device.TakeDrops());
            outage = frames > 0 || _device.IsRunning ? null : $"{_taps[0].Settings.Interface} is down, or has no link";
        }
        catch (CaptureException e)
        {
            outage = e.Message;
            _device?.Dispose();
            _device = null;
        }

        // While frames wait in the ring, the time that they were captured at is what counts.
        var now = frames > 0 ? _lastFrameTime : time.GetUtcNow().ToUnixTimeMilliseconds() * 1000;
        foreach (var tap in _taps)
        {
            tap.Outage = outage;
            tap.Advance(now, drops);
        }

        if (_device is null)
        {
            _stopping.Wait(PauseAfterFailure);
        }

        return frames;
    }

    private void Take(in Frame frame)
    {
        _lastFrameTime = frame.UnixMicroseconds;
        var filtered = _taps.Count > 1 ? AsTheKernelSees(frame) : frame;
        foreach (var tap in _taps)
        {
            tap.Take(frame, filtered);
        }
    }

    // Linux takes the outer VLAN tag off before it runs a filter, and libpcap puts it back.
    private Frame AsTheKernelSees(in Frame frame)
    {
        var at = frame.Link == LinkType.LinuxCooked ? TagOffset + 2 : TagOffset;
        var bytes = frame.Bytes[..Math.Min(frame.Bytes.Length, _untagged.Length)];
        if (!OperatingSystem.IsLinux() || frame.Link is not (LinkType.Ethernet or LinkType.LinuxCooked)
            || bytes.Length < at + TagLength || bytes[at..] is not ([0x81, 0, ..] or [0x88, 0xA8, ..]))
        {
            return frame;
        }

        bytes[..at].CopyTo(_untagged);
        bytes[(at + TagLength)..].CopyTo(_untagged.AsSpan(at));
        var length = bytes.Length - TagLength;
        return new(frame.Link, frame.UnixMicroseconds, _untagged.AsSpan(0, length), (uint)length + frame.MissingBytes);
    }
}

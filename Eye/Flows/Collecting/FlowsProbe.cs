using System.Net.Sockets;
using Argus.Eye.Flows.Capture;
using Argus.Eye.Flows.Storing;
using Argus.Eye.Flows.Tables;
using Argus.Eye.Probes;
using Argus.Eye.Reports;

namespace Argus.Eye.Flows.Collecting;

/// <summary>Receives or meters flows between reports, and reports what it added up.</summary>
internal sealed class FlowsProbe : IBackgroundProbe
{
    // Held by a listener for one batch of datagrams, by a meter for one record, and by a report while it copies the totals.
    private readonly Lock _gate = new();
    private readonly List<UdpListener> _listeners = [];
    private readonly FlowsOptions _options;
    private readonly TimeProvider _time;
    private readonly PartsReport _parts = new();
    private readonly FlowPipeline _pipeline;
    private readonly DatagramIntake _intake;
    private readonly LiveMeters? _meters;
    private readonly DecoderFiles? _files;
    private readonly UnreportedResults? _unreported;
    private long _intervalStart;
    private bool _isStarted;

    private FlowsProbe(FlowsOptions options, TimeProvider time, string? folder, CaptureRegistry captures)
    {
        (_options, _time) = (options, time);
        _files = folder is null || options.Listen.Count == 0 ? null : new(folder, options.Listen[0]);
        _unreported = folder is null ? null : new(folder, options);
        _pipeline = new(options, _gate, time);
        var sink = FlowNamer.Before(_pipeline, options);
        _intake = new(options, sink);
        _meters = options.Interfaces.Count == 0 ? null : new(options, captures, _gate, sink);
    }

    public string Name => "flows";

    public bool Stores => _options.Stores;

    /// <param name="folder">What a relative path starts from.</param>
    /// <exception cref="ProbeException">An option is wrong, or the Eye will not stay running.</exception>
    public static IProbe Create(string[] arguments, string folder, ProbeContext context) => context.IsService
        ? new FlowsProbe(
            FlowsOptions.Parse(arguments, folder), context.Time, context.FlowFolder,
            context.Shared.Get(() => new CaptureRegistry(context.Time)))
        : throw new ProbeException(
            "flows listens between reports, so it needs a probes file and an Eye that keeps running: add --every 60");

    public void StoreThrough(BatchSender sender, string host) =>
        _pipeline.Store!.Connect(new(host, _options.Elements, _gate, sender, _time), sender);

    public void Start()
    {
        _intervalStart = _time.GetTimestamp();
        _pipeline.Start();
        _meters?.Start();
        _files?.Restore(_intake.Decoder, _time.GetUtcNow().ToUnixTimeMilliseconds());
        foreach (var address in _options.Listen)
        {
            var socket = ListeningSocket.Open(address, TakesBothFamilies(address));
            IDatagramBatch batch = OperatingSystem.IsLinux() ? new LinuxDatagramBatch(socket) : new PortableDatagramBatch(socket);
            _listeners.Add(new(socket, batch, _gate, _intake.Take, _time));
            _listeners[^1].Start();
        }

        _isStarted = true;
    }

    public Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var listeners = _listeners.ConvertAll(listener => listener.ReadState());
        _parts.Clear();
        _pipeline.RefreshLists();
        var captureDrops = _meters?.Report(_parts);
        var (traffic, intake) = EndInterval();
        _unreported?.AddTo(_parts.Results);
        var drops = listeners.Aggregate(captureDrops?.Recent ?? 0, (sum, listener) => sum + (listener.KernelDrops?.Recent ?? 0));
        var failure = listeners.Find(listener => listener.Failure is not null)?.Failure ?? _meters?.TakeFailure();
        var element = ProbeElement.Of(
            Name,
            failure is null ? null : new XAttribute(ReportNames.Error, failure),
            new TrafficElements(traffic).All(),
            TopElements.Of(traffic),
            _parts.Results,
            _files?.LastError is { } error
                ? ProbeElement.Note($"A restart will lose running totals and sampling rates: {SafeText.ForXml(error)}")
                : null,
            CollectorElements.Of(intake, listeners, _pipeline.Store?.Summarize(drops), _parts, captureDrops));
        SaveState();
        return Task.FromResult(new ProbeResult(element));
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var listener in _listeners)
        {
            await listener.DisposeAsync();
        }

        SaveState();
        await (_meters?.DisposeAsync() ?? default);
        await _pipeline.DisposeAsync();
        if (_isStarted)
        {
            var last = new PartsReport();
            lock (_gate)
            {
                _pipeline.Report(last);
            }

            _unreported?.Save(last.Results);
        }
    }

    private void SaveState()
    {
        // A probe that never listened may share its files with an Eye that does.
        if (_listeners.Count > 0)
        {
            _files?.Save(_intake.Decoder, _gate, _time.GetUtcNow().ToUnixTimeMilliseconds());
        }
    }

    private (TrafficSummary, IntakeSummary?) EndInterval()
    {
        lock (_gate)
        {
            var now = _time.GetTimestamp();
            var interval = _time.GetElapsedTime(_intervalStart, now);
            _intervalStart = now;
            _pipeline.Report(_parts);
            return (_pipeline.Traffic.Summarize(interval), _listeners.Count == 0 ? null : _intake.Summarize());
        }
    }

    // [::] leaves IPv4 alone where another --listen asks for it on the same port.
    private bool TakesBothFamilies(IPEndPoint address) => address.Address.Equals(IPAddress.IPv6Any)
        && !_options.Listen.Any(other => other.Port == address.Port && other.AddressFamily == AddressFamily.InterNetwork);
}

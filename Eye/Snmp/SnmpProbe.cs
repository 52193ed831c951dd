using Argus.Eye.Probes;
using Argus.Eye.Reports;
using Argus.Eye.Snmp.Interfaces;
using Argus.Eye.Snmp.Options;
using Argus.Eye.Snmp.Protocol;

namespace Argus.Eye.Snmp;

internal sealed class SnmpProbe(SnmpOptions options, ProbeContext context, Func<IPEndPoint, ISnmpClient> connect) : IProbe
{
    // Subagents bring their counters back some time after the agent.
    private static readonly TimeSpan AgentStartUp = TimeSpan.FromHours(1);

    private readonly SavedPoll? _saved = context.StateFolder is { } folder ? new(folder, options.Identity) : null;
    private LastPoll? _last;

    public string Name => "snmp";

    // A little later than its own limit, whose message says more.
    public TimeSpan? OwnTimeout => options.MaxTime + TimeSpan.FromSeconds(2);

    public static SnmpProbe Create(string[] arguments, string folder, ProbeContext context)
    {
        var options = SnmpOptions.Parse(arguments, folder);
        return new(options, context, device =>
            new SnmpClient(device, options.Credentials.CreateSecurity(context.Time), options.Pacing, context.Time));
    }

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        using var limit = new CancellationTokenSource(options.MaxTime, context.Time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(limit.Token, cancellation);
        List<ISnmpClient> clients = [];
        try
        {
            var device = await options.Address.ResolveAsync(either.Token);
            clients.AddRange(Enumerable.Range(0, options.InFlight).Select(_ => connect(device)));
            var snapshot = await InterfaceSnapshot.TakeAsync(clients, Columns(), context.Time, either.Token);
            return Describe(device, snapshot, await ReadCustomAsync(clients[0], either.Token));
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new ProbeException(
                $"{options.Address.Host} was not read within {options.MaxTime.TotalSeconds} s: it is silent, slow "
                + "or very large. Check its address and credentials, or raise --max-time, --bulk-size or --in-flight");
        }
        finally
        {
            clients.ForEach(client => client.Dispose());
        }
    }

    // If a vendor's table hangs the agent, the interfaces must still be reported.
    private async Task<CustomOids> ReadCustomAsync(ISnmpClient client, CancellationToken cancellation)
    {
        try
        {
            return await CustomOids.ReadAsync(client, options.Custom, cancellation);
        }
        catch (Exception e) when (e is SnmpException or OperationCanceledException)
        {
            // The Head recognises an unreachable device by how the error starts, and this device is up.
            var cause = e is SnmpException ? e.Message : "--max-time ran out; a table may be slow, very large or have no end";
            return new([], [], $"the further OIDs could not be read: {cause}");
        }
    }

    private Oid[] Columns() => options switch
    {
        { Interfaces: not null } => IfMib.Columns(with64Bits: options.Credentials.Version != "1"),
        _ when options.Custom.Any(each => each.Type == "counter" && IfMib.PortOf(each.Oid) is not null) =>
            [IfMib.DiscontinuityTime],
        _ => [],
    };

    private ProbeResult Describe(IPEndPoint device, InterfaceSnapshot snapshot, CustomOids custom)
    {
        var (now, system, last) = (snapshot.Time, snapshot.System, _last ?? _saved?.Load());
        var (clocks, restart) = (last?.Clocks ?? DeviceClocks.Unknown)
            .After(UptimeReading.Of(now, system.Ticks), UptimeReading.Of(now, system.HostTicks));
        var uptime = clocks.UptimeAt(now);
        var boot = restart == Restart.Machine ? $"{now.ToUnixTimeMilliseconds() - (long?)uptime?.TotalMilliseconds}" : last?.Boot;
        var tracker = new CounterTracker(
            last is not null && restart == Restart.None ? last.Totals : new Dictionary<string, SizedCounter>(),
            (now - last?.Time)?.TotalSeconds ?? 0,
            isAgentNew: now - clocks.AgentRestart < AgentStartUp);
        var interfaces = options.Interfaces is { } filter ? new InterfaceElements(tracker).Of(snapshot.Rows(), filter) : null;
        var customElements = new CustomOidElements(tracker, snapshot).Of(custom);
        _last = new(now, clocks, boot, tracker.Totals);
        var agent = new XElement(
            "agent",
            new XAttribute("address", device.Address.ToString()),
            new XAttribute("port", device.Port),
            new XAttribute("version", options.Credentials.Version));
        var notes = snapshot.Problems.Append(_saved?.Save(_last)).OfType<string>().Select(ProbeElement.Note);
        var error = custom.Error is null ? null : new XAttribute(ReportNames.Error, custom.Error);
        return new(ProbeElement.Of(Name, error, agent, system.ToElement(uptime), interfaces, customElements, notes), boot);
    }
}

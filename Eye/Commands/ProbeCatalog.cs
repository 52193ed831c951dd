using Argus.Eye.Flows.Collecting;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Adapters.Munin;
using Argus.Eye.Probes.Adapters.Nagios;
using Argus.Eye.Probes.Adapters.Prometheus;
using Argus.Eye.Probes.Checks;
using Argus.Eye.Probes.Cpu;
using Argus.Eye.Probes.Disk;
using Argus.Eye.Probes.External;
using Argus.Eye.Probes.Memory;
using Argus.Eye.Probes.Network;
using Argus.Eye.Snmp;

namespace Argus.Eye.Commands;

/// <summary>Makes the probe that a command line names: a built-in one, or a program.</summary>
internal sealed class ProbeCatalog(ProbeContext context)
{
    private static readonly string[] DefaultNames = ["cpu", "memory", "disk", "network"];

    private static readonly Dictionary<string, Factory> BuiltIn = new()
    {
        ["cpu"] = WithoutArguments(context => OperatingSystem.IsLinux() ? new CpuProbe(context) : new PortableCpuProbe()),
        ["memory"] = WithoutArguments(context =>
            OperatingSystem.IsLinux() ? new MemoryProbe(context.System) : new PortableMemoryProbe()),
        ["disk"] = (patterns, _, context) => OperatingSystem.IsLinux()
            ? new DiskProbe(new(patterns), context, Posix.Statvfs, ZfsCommand.Find(context))
            : new PortableDiskProbe(new(patterns), context.Time),
        ["network"] = (patterns, _, context) => OperatingSystem.IsLinux()
            ? new NetworkProbe(new(patterns), context.System)
            : new PortableNetworkProbe(new(patterns)),
        ["nagios"] = (arguments, folder, _) => NagiosProbe.Create(arguments, folder),
        ["munin"] = MuninProbe.Create,
        ["prometheus"] = (arguments, folder, _) => PrometheusProbe.Create(arguments, folder),
        ["flows"] = FlowsProbe.Create,
        ["snmp"] = SnmpProbe.Create,
        ["http"] = HttpCheck.Create,
        ["tcp"] = TcpCheck.Create,
        ["tls"] = TlsCheck.Create,
        ["dns"] = DnsCheck.Create,
        ["ping"] = PingCheck.Create,
        ["process"] = ProcessCheck.Create,
    };

    private delegate IProbe Factory(string[] arguments, string folder, ProbeContext context);

    public static IEnumerable<string> Names => BuiltIn.Keys;

    /// <summary>Whether it is a built-in probe that reads the kernel's files, so that --root may follow its name.</summary>
    public static bool TakesRoot(string name) => name == "process" || DefaultNames.Contains(name);

    public IReadOnlyList<ProbeLine> Defaults() => [.. DefaultNames.Select(name => new ProbeLine(Create([name], ".")))];

    /// <param name="folder">What a relative path starts from.</param>
    /// <exception cref="ProbeException">The words make no probe.</exception>
    public IProbe Create(string[] words, string folder)
    {
        if (BuiltIn.TryGetValue(words[0], out var create))
        {
            return create(words[1..], folder, context);
        }

        // A missing program is that probe's error in each report; a bare word that names nothing is a typing mistake.
        var path = Path.GetFullPath(words[0], folder);
        if (Path.GetFileName(words[0]) == words[0] && !File.Exists(path))
        {
            throw new ProbeException(
                $"'{words[0]}' is neither a built-in probe ({string.Join(", ", Names)}) nor a file in {folder}");
        }

        return new ExternalProbe(path, words[1..], folder);
    }

    private static Factory WithoutArguments(Func<ProbeContext, IProbe> create) => (arguments, _, context) =>
        arguments.Length == 0
            ? create(context)
            : throw new ProbeException($"this probe takes no arguments, but got '{arguments[0]}'");
}

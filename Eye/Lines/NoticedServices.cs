using Argus.Eye.Probes;

namespace Argus.Eye.Lines;

/// <summary>Finds what one more line could watch on this machine, for the Head to suggest.</summary>
internal sealed class NoticedServices(SystemRoot system, TimeProvider time)
{
    private const int RefreshSeconds = 300;

    private List<string> _found = [];
    private long? _lookedAt;

    /// <summary>The names of the probes that would have something to do, and are not among the lines.</summary>
    public List<string> Beyond(IReadOnlyList<ProbeLine> lines)
    {
        if (_lookedAt is not { } then || time.GetElapsedTime(then).TotalSeconds >= RefreshSeconds)
        {
            (_found, _lookedAt) = (Look(), time.GetTimestamp());
        }

        return _found.FindAll(name => !lines.Any(line => line.Host is null && line.Probe.Name == name));
    }

    private static string? ProbeFor(string? program) => program?.TrimEnd('\n') switch
    {
        "postgres" or "postmaster" => "postgresql",
        "mysqld" or "mariadbd" => "mysql",
        "redis-server" or "valkey-server" => "redis",
        "nginx" => "nginx",
        _ => null,
    };

    private List<string> Look()
    {
        // A virtual machine's disks have no SMART data, and its processor says that it is one.
        var hasDrives = system.Names("sys/block").Any(name => name is ['s', 'd', ..] or ['n', 'v', 'm', 'e', ..])
            && system.ReadIfPresent("proc/cpuinfo")?.Contains(" hypervisor") != true && !Container.IsInside(system);
        string?[] found =
        [
            .. system.Names("proc").Where(name => char.IsAsciiDigit(name[0]))
                .Select(id => ProbeFor(system.ReadIfPresent($"proc/{id}/comm"))),
            hasDrives ? "smart" : null,
            system.Exists("usr/bin/apt-get") || system.Exists("usr/bin/dnf") ? "updates" : null,
        ];
        return [.. found.OfType<string>().Distinct()];
    }
}

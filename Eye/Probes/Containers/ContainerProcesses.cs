using System.Text.Json;
using Argus.Eye.Probes.Programs;

namespace Argus.Eye.Probes.Containers;

/// <summary>What can be learnt of a container from its processes, with no engine to ask.</summary>
internal sealed class ContainerProcesses(ContainerGroup group, SystemRoot system)
{
    private readonly string[] _ids = group.ProcessIds();

    public TimeSpan? Age =>
        First() is { } first && system.UptimeSeconds is { } uptime ? TimeSpan.FromSeconds(uptime - (first.Start / 100.0)) : null;

    /// <summary>Its own name, if Docker's files may be read or Podman's monitor has it.</summary>
    public string? GivenName()
    {
        if (system.ReadIfPresent($"var/lib/docker/containers/{group.Id}/config.v2.json") is { } settings)
        {
            try
            {
                using var document = JsonDocument.Parse(settings);
                return ContainerState.Text(document.RootElement, "Name").TrimStart('/') is { Length: > 0 } name
                    ? name.OneLine() : null;
            }
            catch (JsonException)
            {
                return null;
            }
        }

        var monitor = First() is { } first ? system.ReadIfPresent($"proc/{first.Parent}/cmdline")?.Split('\0') ?? [] : [];
        return monitor.Contains(group.Id) && Array.IndexOf(monitor, "-n") is > 0 and var at && at + 1 < monitor.Length
            ? monitor[at + 1].OneLine() : null;
    }

    /// <summary>The name of its main program, which a new container of the same kind has too.</summary>
    public string? Program()
    {
        var programs = _ids.Take(5).Select(id => ProcessStat.Read(system, id)?.Program).OfType<string>().ToList();
        return programs.Find(
            name => name is not ("docker-init" or "tini" or "dumb-init" or "catatonit" or "podman-init" or "sh" or "bash"))
            ?? programs.FirstOrDefault();
    }

    /// <summary>Bytes received and sent. Null if it shares the host's network, whose traffic is not its own.</summary>
    public ulong[]? ReadTraffic(string[] hostInterfaces)
    {
        var rows = _ids.Length == 0 ? [] : Interfaces(system, $"proc/{_ids[0]}/net/dev");
        if (rows.Length == 0 || rows.Select(row => row[0]).SequenceEqual(hostInterfaces))
        {
            return null;
        }

        return [Sum(1), Sum(9)];

        ulong Sum(int column) =>
            rows.Where(row => row[0] != "lo").Aggregate(0UL, (sum, row) => sum + SystemRoot.Number(row[column]));
    }

    /// <summary>Each line of a net/dev: the name, and then the counts.</summary>
    public static string[][] Interfaces(SystemRoot system, string path) => Array.FindAll(
        Array.ConvertAll(system.ReadLines(path), line => SystemRoot.Fields(line.Replace(':', ' '))),
        row => row.Length == 17 && char.IsAsciiDigit(row[1][0]));

    private ProcessStat? First() => _ids.Length == 0 ? null : ProcessStat.Read(system, _ids[0]);
}

using Argus.Eye.Probes;
using Argus.Eye.Probes.Checks;

namespace Argus.Eye.Lines;

/// <summary>Refuses a line that would share its series and alerts with an earlier one.</summary>
internal sealed class Subjects
{
    private readonly Dictionary<string, (string File, int Number)> _lines = [];

    /// <exception cref="ProbeException">An earlier line has the same subject.</exception>
    public ProbeLine Claim(ProbeLine line, int number, string file = "")
    {
        var (probe, key) = (line.Probe, $"{line.Host?.ToUpperInvariant()}\n{line.Probe.Name}\n{line.Probe.Subject}");
        if (probe.Subject is null || _lines.TryAdd(key, (file, number)))
        {
            return line;
        }

        var earlier = _lines[key];
        throw new ProbeException(
            $"line {earlier.Number}{(earlier.File == file ? "" : $" of {earlier.File}")} already has the {probe.Name} "
            + $"{(probe is CheckProbe ? "check" : "probe")} {probe.Subject} for this host; give one of them a --name");
    }
}

namespace Argus.Eye.Probes.Checks;

/// <summary>Refuses a check that would share its series and alerts with an earlier one.</summary>
internal sealed class CheckNames
{
    private readonly Dictionary<string, int> _lines = [];

    public ProbeLine Claim(ProbeLine line, int number)
    {
        if (line.Probe is not CheckProbe check)
        {
            return line;
        }

        var key = $"{line.Host?.ToUpperInvariant()}\n{check.Name}\n{check.CheckName}";
        return _lines.TryAdd(key, number)
            ? line
            : throw new ProbeException($"line {_lines[key]} already has the {check.Name} check {check.CheckName} for this host; "
                + "give one of them a --name");
    }
}

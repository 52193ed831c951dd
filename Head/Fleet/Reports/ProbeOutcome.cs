using System.Text.RegularExpressions;

namespace Argus.Head.Fleet.Reports;

internal sealed partial record ProbeOutcome(string Name, string? Error)
{
    /// <summary>Whether an snmp probe had no answer from its device. Eyes say so only in the error's words.</summary>
    public bool IsUnanswered() => Name == "snmp" && Error is not null && NoAnswer().IsMatch(Error);

    [GeneratedRegex(
        @"^(no answer|cannot reach|cannot find the address|timed? ?out)|^\S+ was not read within ", RegexOptions.IgnoreCase)]
    private static partial Regex NoAnswer();
}

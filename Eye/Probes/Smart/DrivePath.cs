namespace Argus.Eye.Probes.Smart;

/// <summary>How smartctl reaches a drive.</summary>
/// <param name="Type">For its <c>-d</c>; null to let it find out.</param>
internal sealed record DrivePath(string Device, string? Type)
{
    /// <summary>The drives behind a controller share their device, and differ in the number of their type.</summary>
    public string Label => Type?.Contains(',') == true ? $"{Device}@{Type}" : Device;

    public static DrivePath Parse(string text)
    {
        var parts = text.Split('@', 2);
        if (parts[0].Length == 0 || parts is [_, ""] || text.Any(char.IsControl))
        {
            throw new ProbeException("a drive must look like /dev/sda, or /dev/sda@cciss,0 with a type for smartctl's -d");
        }

        if (parts.Length > 1)
        {
            // Some of smartctl's types write to the drive.
            Allowance.Forbid("a drive's type");
        }

        return new(parts[0], parts.ElementAtOrDefault(1));
    }
}

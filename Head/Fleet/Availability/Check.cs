namespace Argus.Head.Fleet.Availability;

/// <summary>A row of Checks. With an empty probe it stands for the host's own reporting.</summary>
internal sealed record Check(long Id, string Via, string Probe, string Name, long Since)
{
    public bool IsReporting => Probe.Length == 0;
}

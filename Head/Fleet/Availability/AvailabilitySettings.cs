namespace Argus.Head.Fleet.Availability;

/// <param name="Results">How many equal results in a row begin or end an outage.</param>
internal sealed record AvailabilitySettings(int Results)
{
    public const int MaxResults = 1000;

    public static AvailabilitySettings Read(ConfigElement root) =>
        new(root.Child("availability")?.Child("results")?.AsInteger(1, MaxResults) ?? 2);
}

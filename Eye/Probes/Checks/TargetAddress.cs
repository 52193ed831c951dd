namespace Argus.Eye.Probes.Checks;

internal static class TargetAddress
{
    /// <summary>A target whose name leads nowhere is down for its users too.</summary>
    public static async Task<IPEndPoint> LocateAsync(
        this DeviceAddress target, CheckResults results, CancellationToken cancellation)
    {
        results.Stage = $"finding the address of {target.Host}";
        try
        {
            return await target.ResolveAsync(cancellation);
        }
        catch (ProbeException e)
        {
            throw new ServiceDownException(e.Message);
        }
    }
}

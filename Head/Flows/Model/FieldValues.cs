namespace Argus.Head.Flows.Model;

/// <summary>The values of fields in which 0 cannot stand for none.</summary>
internal static class FieldValues
{
    /// <summary>The type and the code of a flow that is not ICMP.</summary>
    public const ulong NoIcmp = 256;

    // As the element flowDirection and nfdump number them.
    public const ulong Ingress = 0;
    public const ulong Egress = 1;
    public const ulong NoDirection = 255;

    public static string? NameOfDirection(ulong value) => value switch { Ingress => "ingress", Egress => "egress", _ => null };
}

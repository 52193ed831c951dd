using Argus.Eye.Snmp.Protocol;

namespace Argus.Eye.Snmp;

/// <summary>Reads a gauge with the sign that its object can have, which is not always that of the type it was sent in.</summary>
internal static class GaugeValue
{
    // Agents put sizes of 2^31 and more into these objects' INTEGERs.
    private static readonly Oid[] NeverNegative =
    [
        Oid.Parse("1.3.6.1.2.1.2"), // interfaces
        Oid.Parse("1.3.6.1.2.1.25"), // HOST-RESOURCES-MIB
        Oid.Parse("1.3.6.1.2.1.31"), // IF-MIB
        Oid.Parse("1.3.6.1.4.1.2021.4"), // UCD's memory
        Oid.Parse("1.3.6.1.4.1.2021.9"), // dskTable
        Oid.Parse("1.3.6.1.4.1.2021.11"), // systemStats
        Oid.Parse("1.3.6.1.4.1.2021.13.15"), // diskIOTable
        Oid.Parse("1.3.6.1.4.1.2021.15.1.3"), // fileSize
    ];

    // dskMinimum and dskMinPercent are -1 when they are not set.
    private static readonly Oid[] Thresholds = [Oid.Parse("1.3.6.1.4.1.2021.9.1.4"), Oid.Parse("1.3.6.1.4.1.2021.9.1.5")];

    // LM-SENSORS-MIB has only a Gauge32, even for a temperature or a voltage below zero.
    private static readonly Oid Sensors = Oid.Parse("1.3.6.1.4.1.2021.13.16");

    /// <param name="isUnsigned">The user says that it is never negative.</param>
    public static double? Of(Oid name, SnmpValue value, bool isUnsigned) => value.Tag switch
    {
        BerTag.Integer when isUnsigned || (IsAmong(name, NeverNegative) && !IsAmong(name, Thresholds)) => value.Unsigned,
        BerTag.Gauge32 when !isUnsigned && IsAmong(name, Sensors) => unchecked((int?)value.Unsigned),
        _ => value.Real,
    };

    private static bool IsAmong(Oid name, params Oid[] roots) =>
        roots.Any(root => name.Equals(root) || name.Below(root) is not null);
}

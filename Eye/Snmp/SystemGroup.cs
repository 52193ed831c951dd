using Argus.Eye.Snmp.Interfaces;
using Argus.Eye.Snmp.Protocol;

namespace Argus.Eye.Snmp;

/// <summary>What a device says about itself, and the values that show whether its interface table changed.</summary>
internal sealed class SystemGroup(IReadOnlyDictionary<Oid, SnmpValue> values)
{
    private static readonly Oid Root = Oid.Parse("1.3.6.1.2.1.1");
    private static readonly Oid SysUpTime = Scalar(3);
    private static readonly Oid HrSystemUptime = Oid.Parse("1.3.6.1.2.1.25.1.1.0");

    private static readonly (string Element, Oid Oid)[] Texts =
    [
        ("name", Scalar(5)), ("description", Scalar(1)), ("object-id", Scalar(2)), ("contact", Scalar(4)),
        ("location", Scalar(6)),
    ];

    private static readonly Oid[] TableMarks = [IfMib.Number, IfMib.TableLastChange];

    /// <summary>The agent's uptime in hundredths of a second, modulo 2^32.</summary>
    public uint? Ticks => Number(SysUpTime) is <= uint.MaxValue and var ticks ? (uint)ticks : null;

    /// <summary>The machine's uptime likewise. No machine answers at 0, so that stands for "unknown".</summary>
    public uint? HostTicks => Number(HrSystemUptime) is > 0 and <= uint.MaxValue and var ticks ? (uint)ticks : null;

    public static async Task<SystemGroup> ReadAsync(ISnmpClient client, CancellationToken cancellation) =>
        new(await client.GetAsync([SysUpTime, .. Texts.Select(text => text.Oid), .. TableMarks, HrSystemUptime], cancellation));

    public bool HasSameTableAs(SystemGroup earlier) =>
        !(Ticks < earlier.Ticks) && TableMarks.All(mark => Number(mark) == earlier.Number(mark));

    public XElement ToElement(TimeSpan? uptime) => new(
        "system",
        Texts.Select(
            text => values.GetValueOrDefault(text.Oid)?.Text is { Length: > 0 } found ? new XElement(text.Element, found) : null),
        uptime is { } known ? new XElement("uptime", (long)known.TotalSeconds) : null);

    private static Oid Scalar(uint number) => Root.Append(number).Append(0);

    private ulong? Number(Oid name) => values.GetValueOrDefault(name)?.Unsigned;
}

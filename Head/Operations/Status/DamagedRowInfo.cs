using System.ComponentModel;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Operations.Status;

/// <summary>A <see cref="DamagedRow"/> as people are told of it.</summary>
internal sealed record DamagedRowInfo(
    string Table, long Id, [Description("Null if the row is not of one host.")] string? Host,
    [Description("What is missing without it.")] string Missing)
{
    public static DamagedRowInfo Of(DamagedRow row, HostRegistry hosts) =>
        new(row.Table, row.Id, row.HostId is { } id ? hosts.Find(id)?.Name : null, row.Loss);

    public override string ToString() =>
        $"row {Id} of {Table}{(Host is null ? "" : $", of {Host.OneLine()},")} is damaged, so this is missing: {Missing}";
}

using Argus.Eye.Snmp.Options;
using Argus.Eye.Snmp.Protocol;

namespace Argus.Eye.Snmp;

/// <summary>The scalars and tables that the user named, as they were read.</summary>
internal sealed record CustomOids(
    List<(NamedOid Wanted, SnmpValue? Found)> Scalars, List<(NamedOid Wanted, Column Found)[]> Tables, string? Error)
{
    public static async Task<CustomOids> ReadAsync(
        ISnmpClient client, IReadOnlyList<NamedOid> wanted, CancellationToken cancellation)
    {
        var scalars = wanted.Where(each => each.Table is null).ToList();
        var values = await client.GetAsync([.. scalars.Select(each => each.Oid)], cancellation);

        // MIBs list a scalar without the .0 that its instance needs.
        var instances = await client.GetAsync(
            [.. scalars.Where(each => !values.ContainsKey(each.Oid)).Select(each => each.Oid.Append(0))], cancellation);
        List<(NamedOid, Column)[]> tables = [];
        string? error = null;
        foreach (var table in wanted.Where(each => each.Table is not null).GroupBy(each => each.Table!))
        {
            var columns = await client.WalkAsync([.. table.Select(each => each.Oid)], cancellation);
            if (columns.FirstOrDefault(column => column.Overflow is not null) is { } endless)
            {
                error ??= $"the table {table.Key} was left out: {endless.Overflow}";
                continue;
            }

            tables.Add([.. table.Zip(columns)]);
        }

        return new([.. scalars.Select(each => (each, Found(each.Oid)))], tables, error);

        SnmpValue? Found(Oid name) => values.GetValueOrDefault(name) ?? instances.GetValueOrDefault(name.Append(0));
    }
}

using Argus.Head.Fleet.Hosts.Sqlite;

namespace Argus.Head.Fleet.Hosts;

/// <param name="Turn">How many hosts had given up this very spelling before.</param>
/// <param name="HostId">The host may have been removed since.</param>
internal sealed record FormerName(string Name, int Turn, long HostId);

/// <summary>The names that hosts had before they were renamed or merged. Only the database's writer changes them.</summary>
internal sealed class FormerHostNames(IReadTransaction sql)
{
    private readonly StagedMap<string, FormerName[]> _byName = new(
        FormerNameTable.ReadAll(sql).GroupBy(row => row.Name, StringComparer.OrdinalIgnoreCase).Select(rows =>
            KeyValuePair.Create(rows.Key, rows.Aggregate((FormerName[])[], (names, row) => With(names, row.Name, row.HostId)))),
        StringComparer.OrdinalIgnoreCase);

    public bool IsEmpty => _byName.Count == 0;

    public IEnumerable<string> All => _byName.Values.Select(all => all[^1].Name);

    /// <summary>In any letter case, the earliest first.</summary>
    public IReadOnlyList<FormerName> Named(string name) => _byName.Find(name) ?? [];

    public IEnumerable<FormerName> Of(long hostId) => _byName.Values.SelectMany(all => all).Where(each => each.HostId == hostId);

    /// <summary>The turn of whoever has this name now or next.</summary>
    public int TurnOf(string name) => Named(name).Count(each => each.Name == name);

    public void Add(IWriteTransaction transaction, string name, long hostId)
    {
        FormerNameTable.Add(transaction, name, hostId);
        _byName.Set(transaction, name, With(Named(name), name, hostId));
    }

    /// <summary>Hands a host's name, and all that it had before, to the host that it is merged into.</summary>
    public void Merge(IWriteTransaction transaction, MonitoredHost host, MonitoredHost target)
    {
        FormerNameTable.Move(transaction, host.Id, target.Id);
        foreach (var name in Of(host.Id).Select(each => each.Name).ToList())
        {
            var moved = Named(name).Select(each => each.HostId == host.Id ? each with { HostId = target.Id } : each);
            _byName.Set(transaction, name, [.. moved]);
        }

        Add(transaction, host.Name, target.Id);
    }

    private static FormerName[] With(IReadOnlyList<FormerName> earlier, string name, long hostId) =>
        [.. earlier, new(name, earlier.Count(each => each.Name == name), hostId)];
}

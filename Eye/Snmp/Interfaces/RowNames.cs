using Argus.Eye.Snmp.Protocol;

namespace Argus.Eye.Snmp.Interfaces;

/// <summary>
/// Gives each row a name of its own. History follows it, so the index, which a restart may change, is the last resort.
/// </summary>
internal static class RowNames
{
    public static List<string> Of(IReadOnlyList<(Oid Index, string? Name, string? Description)> rows)
    {
        var names = rows.Select(row => string.IsNullOrEmpty(row.Name) ? $"#{row.Index}" : row.Name).ToList();
        Extend(i => rows[i].Description is { } description && description != names[i] ? $" ({description})" : "");

        // A device's own name may look like one made here.
        while (Extend(i => $" #{rows[i].Index}"))
        {
        }

        return names;

        bool Extend(Func<int, string> suffix)
        {
            var repeated = Enumerable.Range(0, names.Count).GroupBy(i => names[i]).Where(same => same.Count() > 1)
                .SelectMany(same => same).ToList();
            repeated.ForEach(i => names[i] += suffix(i));
            return repeated.Count > 0;
        }
    }
}

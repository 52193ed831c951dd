using Argus.Head.Fleet.Series.Heads;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Changes which series a host has, within one transaction.</summary>
internal sealed class SeriesEdit(IWriteTransaction sql, SeriesHeads heads, long hostId)
{
    public HostLabels Labels => heads.LabelsOf(sql, hostId, heads.Of(hostId));

    /// <summary>The samples and blocks know a series by its number, so only its label changes.</summary>
    public bool TryRename(string name, string? unit, string newName)
    {
        var labels = Labels;
        if (labels.Find(name) is not var (number, label) || label.Unit != unit || labels.Find(newName) is not null)
        {
            return false;
        }

        label = label with { Name = newName };
        SeriesTable.SaveLabel(sql, hostId, number, label);
        heads.Set(sql, hostId, heads.WithLabels(heads.Of(hostId), labels.All.Select(
            each => each.Number == number ? (number, label) : each)));
        return true;
    }

    /// <summary>Their blocks are left for the next fold, and their samples go with their chunks.</summary>
    public void Remove(HashSet<int> numbers)
    {
        if (numbers.Count == 0)
        {
            return;
        }

        var head = heads.WithLabels(heads.Of(hostId), Labels.All.Where(each => !numbers.Contains(each.Number)));
        foreach (var number in numbers)
        {
            SeriesTable.Delete(sql, hostId, number);
        }

        heads.SaveRevised(sql, hostId, head.Without(numbers));
    }

    /// <summary>Adds series that have no samples yet, and gives their numbers.</summary>
    public List<int> Add(IReadOnlyList<SeriesLabel> labels)
    {
        var head = heads.Of(hostId);
        var added = labels.Select((label, index) => (Number: head.Marks.LastNumber + 1 + index, Label: label)).ToList();
        head = heads.WithLabels(head, Labels.All.Concat(added));
        added.ForEach(each => SeriesTable.Insert(sql, hostId, each.Number, each.Label, since: null));
        heads.Save(sql, hostId, head with { Marks = head.Marks with { LastNumber = head.Marks.LastNumber + added.Count } });
        return added.ConvertAll(each => each.Number);
    }
}

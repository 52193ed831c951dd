using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;
using Argus.Head.Flows.DuckDb;
using Argus.Head.Operations.Backups;

namespace Argus.Head.Operations.Status;

/// <summary>Looks for damage in all that a data folder stores. It changes none of it, so a Head may be running.</summary>
internal sealed class FolderCheck(DataFolder data, RrdSettings settings)
{
    /// <summary>What is damaged, or could not be checked.</summary>
    public List<string> Problems { get; } = [];

    public List<string> Notes { get; } = [];

    public async Task RunAsync(CancellationToken cancellation)
    {
        try
        {
            await CheckDatabaseAsync(cancellation);
        }
        catch (DatabaseException error) when (error.IsDamage)
        {
            Problems.Add(error.Message);
        }

        CheckFlows(cancellation);
    }

    private async Task CheckDatabaseAsync(CancellationToken cancellation)
    {
        using var database = Database.OpenToRead(data);
        database.CheckIntegrity(cancellation);
        if (SeriesStores.NeedsUpgrade(database))
        {
            Notes.Add("The series are from an earlier version, and have no checksums until this Head has started on them");
        }
        else
        {
            // Loading checks the log and the heads.
            var store = SeriesStores.OpenToRead(database, settings);
            var hosts = new HostRegistry(database, new(TimeProvider.System, database), _ => []);
            await store.VerifyAsync([.. hosts.All.Select(host => host.Id).Order()], cancellation);
            Problems.AddRange(database.DamagedRows.All.Select(row => $"{DamagedRowInfo.Of(row, hosts)}"));
        }

        if (database.DamagedRows.Count >= DamagedRows.MaxListed)
        {
            Notes.Add($"Only the first {DamagedRows.MaxListed:N0} damaged rows are named");
        }

        if (database.Damage is { } damage)
        {
            Problems.Add(damage.Cause);
        }
    }

    // On a copy, since DuckDB lets no second process open the files of a running Head.
    private void CheckFlows(CancellationToken cancellation)
    {
        if (new StoreFolder(data) is not { Exists: true } store)
        {
            return;
        }

        try
        {
            store.Check();
            BackupDraft.DeleteAbandoned(data.Path);
            Disk.RequireRoom(data.Path, 2 * store.Bytes);
            using var draft = new BackupDraft(data.PathOf("verify"));
            store.CopyTo(draft.Folder, cancellation);
            if (StoreCheck.FindDamage(new(draft.Folder), cancellation) is { } file)
            {
                Problems.Add(store.Damaged(file).Message);
            }
        }
        catch (InvalidDataException error)
        {
            Problems.Add(error.Message);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or DllNotFoundException)
        {
            Problems.Add($"the flows were not checked, because {Disk.Explain(error, data.Path) ?? error.Message}");
        }
    }
}

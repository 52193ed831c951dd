namespace Argus.Head.Flows.ClickHouse;

/// <summary>Brings the servers to where they can be used: migrated, checked, and with no swap left half done.</summary>
internal sealed class ServerSetup(Shards shards, DayRollUp rollUp)
{
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(20);

    private readonly AsyncSemaphore _changing = new(1);
    private volatile Ready? _ready;
    private volatile bool _isMigrated;

    /// <returns>Until when records were rolled up, if any were.</returns>
    public async Task<long?> EnsureAsync(CancellationToken cancellation) =>
        (_ready ?? await _changing.RunAsync(async () => _ready ??= await PrepareAsync(cancellation), cancellation))
            .RolledUpUntil;

    /// <summary>Runs a change after which, whether or not it seems to succeed, the servers must be looked at again.</summary>
    public async Task ChangeAsync(Func<Task> change, CancellationToken cancellation)
    {
        await _changing.RunAloneAsync(
            () =>
            {
                _ready = null;
                return change();
            },
            cancellation);
        await EnsureAsync(cancellation);
    }

    /// <summary>After a failure: a server may come back empty, or with other shards.</summary>
    public void Invalidate() => (_isMigrated, _ready) = (false, null);

    private async Task<Ready> PrepareAsync(CancellationToken cancellation)
    {
        if (!_isMigrated)
        {
            await MigrateAsync(new(Limit, cancellation));
            _isMigrated = true;
        }

        return new(await rollUp.FinishAsync(cancellation));
    }

    private async Task MigrateAsync(Call call)
    {
        if (shards.Settings.Cluster is not { } cluster)
        {
            await new Migration(shards, call).RunAsync();
            return;
        }

        await ClusterCheck.CheckShapeAsync(shards, cluster, call);
        await new Migration(shards, call).RunAsync();
        await ClusterCheck.CheckMembersAsync(shards, cluster, call);
    }

    private sealed record Ready(long? RolledUpUntil);
}

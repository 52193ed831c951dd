using System.IO.Compression;
using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.DuckDb;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;
using static Argus.Head.Tests.Flows.Stores.SeededFlows;

namespace Argus.Head.Tests.Flows.Stores;

public sealed class DuckDbStoreTests : FlowStoreSuite
{
    private const string Endless = "SELECT CAST(sum(hash(i) % 2) AS BIGINT) FROM range(1000000000000000) AS numbers(i)";

    private readonly TempFolder _data = new();

    private StoreFolder Folder => new(new(_data.PathOf("it's; data")));

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        _data.Dispose();
    }

    [Fact]
    public async Task The_files_stop_growing_at_the_cap_and_the_totals_stay()
    {
        const int Batches = 14, Records = 25_000;
        Settings = Settings with { MaxBytes = 8 << 20 };
        var (random, flow) = (new Random(1), Flow("10.0.0.1", 1, "10.0.0.2", 2));
        List<long> sizes = [];
        for (var batch = 0; batch < Batches; batch++)
        {
            await Store.AddAsync(
                Batch(Enumerable.Range(batch * Records, Records).Select(index => flow with
                {
                    Record = flow.Record with
                    {
                        End = Start + index,
                        NextHop = new(0, (ulong)random.NextInt64()),
                        Bytes = (ulong)random.NextInt64(),
                        Domain = (uint)random.Next(),
                        Start = -random.NextInt64(),
                    },
                })),
                Cancellation);
            sizes.Add(new FileInfo(Folder.Database).Length);
        }

        var top = await Store.TopAsync(new(Everything, [], FlowValue.Flows, 1), Cancellation);
        Assert.All(sizes, size => Assert.InRange(size, 0, 12 << 20));
        Assert.InRange((await Store.ExtentAsync(Cancellation)).Records, Records, (Batches - 3) * Records);
        Assert.Equal((ulong)Batches * Records, top.Total.Flows);
        Assert.NotNull(top.Coverage.RolledUpUntil);
    }

    [Fact]
    public async Task A_store_that_is_moved_takes_no_flows_until_it_is_back()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows does not let an open file go");
        await AddAsync(Make(1, 10));
        Directory.Move(Folder.Folder.Path, _data.PathOf("away"));

        var refusal = await Assert.ThrowsAsync<FlowStoreException>(() => Store.AddAsync(Batch(Make(2, 10)), Cancellation));

        Assert.Contains($"{Folder.Database} was deleted, moved or replaced", refusal.Message);
        Directory.Move(_data.PathOf("away"), Folder.Folder.Path);
        Assert.True(await Store.AddAsync(Batch(Make(2, 10)), Cancellation));
    }

    [Fact]
    public async Task What_a_deleted_log_held_is_saved_at_the_next_write()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows does not let an open file go");
        await Store.AddAsync(Batch(Make(1, 100)), Cancellation);
        File.Delete(Folder.Database + ".wal");

        await Store.AddAsync(Batch(Make(2, 100)), Cancellation);

        var crashed = new StoreFolder(new(_data.PathOf("crashed")));
        Folder.CopyTo(new(_data.PathOf("crashed")));
        await using var store = await DuckDbFlowStore.OpenAsync(crashed, () => Settings, Time, Cancellation);
        Assert.Equal(200, (await store.ExtentAsync(Cancellation)).Records);
    }

    [Fact]
    public async Task A_newer_format_is_refused_by_name_and_left_untouched()
    {
        await AddAsync(Make(1, 10));
        await Store.DisposeAsync();
        await File.WriteAllTextAsync(Folder.Folder.PathOf("format"), "3\n", Cancellation);
        var before = await File.ReadAllBytesAsync(Folder.Database, Cancellation);

        var refusal = await Assert.ThrowsAsync<FlowStoreException>(OpenAsync);

        Assert.Contains("flows.duckdb was written by a newer version of Argus (flow store format 3", refusal.Message);
        Assert.Equal(before, await File.ReadAllBytesAsync(Folder.Database, Cancellation));
    }

    [Fact]
    public async Task Files_left_by_a_crash_amid_a_write_keep_every_acknowledged_batch()
    {
        var (first, second) = (Batch(Make(1, 100)), Batch(Make(2, 100)));
        await Store.AddAsync(first, Cancellation);
        var acknowledged = Folder.LogBytes;
        await Store.AddAsync(second, Cancellation);
        var crashed = new StoreFolder(new(_data.PathOf("crashed")));
        Folder.CopyTo(new(_data.PathOf("crashed")));
        using (var log = File.OpenWrite(crashed.Database + ".wal"))
        {
            log.SetLength((acknowledged + log.Length) / 2);
        }

        await using var store = await DuckDbFlowStore.OpenAsync(crashed, () => Settings, Time, Cancellation);

        Assert.False(await store.AddAsync(first, Cancellation));
        Assert.True(await store.AddAsync(second, Cancellation));
        Assert.Equal(200, (await store.ExtentAsync(Cancellation)).Records);
    }

    [Fact]
    public async Task Over_the_cap_a_clock_in_doubt_does_not_condemn_all_records_as_from_the_future()
    {
        var (random, flow) = (new Random(1), Flow("10.0.0.1", 1, "10.0.0.2", 2));
        var flows = Enumerable.Range(0, 100_000).Select(index => flow with
        {
            Record = flow.Record with
            {
                End = Start + index,
                NextHop = new(0, (ulong)random.NextInt64()),
                Bytes = (uint)random.Next(),
            },
        });
        var settings = Settings;
        var folder = new StoreFolder(new(_data.PathOf("other")));
        await using var store = await DuckDbFlowStore.OpenAsync(folder, () => settings, Time, Cancellation, () => true);
        await store.AddAsync(Batch(flows), Cancellation);
        await store.MaintainAsync(DateTimeOffset.UnixEpoch, Cancellation);
        settings = settings with { MaxBytes = folder.Bytes };

        await store.MaintainAsync(DateTimeOffset.UnixEpoch, Cancellation);

        Assert.InRange((await store.ExtentAsync(Cancellation)).Records, 0, 99_999);
        Assert.Equal(100_000UL, (await store.TopAsync(new(Everything, [], FlowValue.Flows, 1), Cancellation)).Total.Flows);
    }

    [Fact]
    public async Task Batches_are_taken_while_a_backup_keeps_the_database_from_changing()
    {
        using (Folder.TryLock())
        {
            await AddAsync(Make(1, 10));
            await Store.MaintainAsync(Time.GetUtcNow(), Cancellation);
            Assert.NotEqual(0, Folder.LogBytes);
        }

        await Store.MaintainAsync(Time.GetUtcNow(), Cancellation);
        Assert.Equal(0, Folder.LogBytes);
    }

    [Fact]
    public async Task A_question_over_the_memory_cap_says_so_and_the_store_goes_on()
    {
        var flow = Flow("10.0.0.1", 1, "10.0.0.2", 2);
        await Store.AddAsync(
            Batch(
                Enumerable.Range(0, 20_000)
                    .Select(index => flow with { Record = flow.Record with { Source = FlowAddress.V4((uint)index << 8) } })),
            Cancellation);
        await ReopenAsync();
        var (roomy, query) = (Settings, new TopQuery(Everything, [new(FlowField.Source)], FlowValue.Destinations, 1));

        Settings = roomy with { MaxMemoryBytes = 2 << 20 };
        var refusal = await Assert.ThrowsAsync<FlowStoreException>(() => Store.TopAsync(query, Cancellation));
        Settings = roomy;

        Assert.Contains("<max-memory> of 2 MiB", refusal.Message);
        Assert.Equal(20_000UL, (await Store.TopAsync(query, Cancellation)).Total.Flows);
    }

    [Fact]
    public async Task A_running_question_holds_up_no_batch_and_can_be_cancelled()
    {
        using var file = new DuckDbFile(Folder, () => Settings);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);
        var endless = file.UseAsync(session => Task.FromResult(session.Number(Endless)), stop.Token);

        await AddAsync(Make(1, 10));
        Assert.False(endless.IsCompleted);
        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => endless);
    }

    [Fact]
    public async Task A_question_past_its_time_is_stopped()
    {
        await AddAsync(Make(1, 10));
        Settings = Settings with { QueryTimeout = TimeSpan.Zero };

        Assert.Contains(
            "<query-timeout>", (await Assert.ThrowsAsync<FlowStoreException>(() => Store.ExtentAsync(Cancellation))).Message);
    }

    [Fact]
    public async Task The_store_opens_afresh_after_a_checkpoint_failed()
    {
        await AddAsync(Make(1, 10));
        await RunAsync("SET debug_checkpoint_abort = 'before_header'");

        await Assert.ThrowsAsync<FlowStoreException>(() => Store.MaintainAsync(Time.GetUtcNow(), Cancellation));

        await AddAsync(Make(2, 10));
        await Store.MaintainAsync(Time.GetUtcNow(), Cancellation);
        Assert.Equal(20, (await Store.ExtentAsync(Cancellation)).Records);
    }

    [Theory]
    [InlineData("INSTALL httpfs FROM 'FOLDER'")]
    [InlineData("SELECT * FROM read_text('FOLDER/*')")]
    public async Task SQL_reaches_nothing_outside_the_store(string sql)
    {
        var refusal = await Assert.ThrowsAsync<FlowStoreException>(
            () => RunAsync(sql.Replace("FOLDER", _data.Path, StringComparison.Ordinal)));

        Assert.Contains("Permission", refusal.Message);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.5)]
    [InlineData(1.0)]
    public async Task A_migration_that_was_killed_is_made_again_and_rewrites_nothing(double shareWritten)
    {
        await Store.DisposeAsync();
        await MakeVersion1Async(new([Flow("10.0.0.1", 1, "10.0.0.2", 2)], Flow("10.0.0.1", 1, "10.0.0.2", 2)));
        Assert.Null(StoreCheck.FindDamage(Folder, Cancellation));
        var before = await File.ReadAllBytesAsync(Folder.Database, Cancellation);
        var killed = new StoreFolder(new(_data.PathOf("killed")));
        await using (await OpenAsync())
        {
            Folder.CopyTo(new(_data.PathOf("killed")));
        }

        using (var log = File.OpenWrite(killed.Database + ".wal"))
        {
            log.SetLength((long)(log.Length * shareWritten));
        }

        Assert.Equal(2, killed.ReadFormat());
        Assert.Equal(before, await File.ReadAllBytesAsync(killed.Database, Cancellation));
        Assert.Null(StoreCheck.FindDamage(killed, Cancellation));
        await using var store = await DuckDbFlowStore.OpenAsync(killed, () => Settings, Time, Cancellation);
        await store.AddAsync(Batch(Make(1, 10).Select(Metered)), Cancellation);
        Assert.Equal(11, (await store.RecordsAsync(new(Everything, 0, 20), Cancellation)).Total);
    }

    [Fact]
    public void A_record_goes_to_the_narrowest_table_that_holds_it()
    {
        var flows = Make(1, 2);
        StoredFlow[] kinds = [Basic(flows[1]), Metered(flows[1]), flows[0], flows[1] with { Elements = "{}" }];
        kinds[3].Record.MergedFlows = 2;

        Assert.Equal(
            ["basic_records 24", "metered_records 35", "full_records 50", "extended_records 56"],
            kinds.Select(flow => RecordTable.All[RecordTable.For(flow)]).Select(table => $"{table.Name} {table.Columns.Count}"));
    }

    private protected override Task MakeVersion1Async(Version1Rows rows)
    {
        Directory.Delete(Folder.Folder.Path, recursive: true);
        ZipFile.ExtractToDirectory(
            Checkout.PathOf("tests/EndToEnd.Tests/Stored/0.1.0/data.zip"), Path.GetDirectoryName(Folder.Folder.Path)!);
        using var session = new DuckDbSession(DuckDbSession.Settings(Folder.Database, 256 << 20, 1).ConnectionString, default);
        session.Execute(
            string.Concat(rows.SelectRecords(session.Dialect).Select(row => $"INSERT INTO full_records {row};"))
            + $"INSERT INTO rollups {rows.SelectRollUp(session.Dialect)}; CHECKPOINT");
        return Task.CompletedTask;
    }

    private protected override Task<IFlowStore> OpenAsync() =>
        DuckDbFlowStore.OpenAsync(Folder, () => Settings, Time, Cancellation);

    /// <summary>On the store's own database, which a process opens only once.</summary>
    private async Task RunAsync(string sql)
    {
        using var file = new DuckDbFile(Folder, () => Settings);
        await file.UseAsync(session => Task.FromResult(session.Number(sql)), Cancellation);
    }
}

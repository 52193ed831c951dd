using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;
using Argus.Head.Platform.Storage.Tables;
using Microsoft.EntityFrameworkCore;

namespace Argus.Head.Tests.Platform.Storage;

public sealed class DatabaseTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_migrations_give_the_model()
    {
        using var database = Database.Open(new(_folder.Path));

        Assert.False(database.Query(context => context.Database.HasPendingModelChanges()));
    }

    [Fact]
    public void The_manual_names_every_table()
    {
        using var database = Database.Open(new(_folder.Path));
        var manual = File.ReadAllText(Checkout.PathOf("docs/storage-format.md"));

        var tables = database.Query(context => context.Model.GetEntityTypes().Select(type => type.GetTableName()).ToList());

        Assert.All(tables, table => Assert.Matches($@"(?m)^\| [^|]*`{table}`", manual));
    }

    [Fact]
    public async Task A_failing_write_costs_only_itself_and_is_undone_in_memory()
    {
        using var database = Database.Open(new(_folder.Path));
        using var release = new ManualResetEventSlim();
        List<string> memory = [];
        Task Add(string name) => database.WriteAsync(transaction =>
        {
            release.Wait();
            memory.Add(name);
            transaction.OnRollback(() => memory.Remove(name));
            transaction.Prepare("INSERT INTO Hosts (Name) VALUES (?)").Bind(name == "bad" ? null : name).Execute();
        });

        Task[] writes = [Add("a"), Add("b"), Add("bad"), Add("c")];
        release.Set();

        await Assert.ThrowsAsync<Microsoft.Data.Sqlite.SqliteException>(() => Task.WhenAll(writes));
        Assert.Equal([true, true, false, true], writes.Select(write => write.IsCompletedSuccessfully));
        Assert.Equal(["a", "b", "c"], memory);
        Assert.Equal(memory, database.Query(context => context.Set<HostRow>().Select(row => row.Name).ToList()));
    }
}

using System.Collections.Concurrent;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;
using Argus.Head.Platform.Storage.Tables;
using Microsoft.Extensions.Time.Testing;

namespace Argus.Head.Tests.Platform.Storage;

public sealed class GroupWriterTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly ConcurrentQueue<string> _log = [];
    private readonly FakeTimeProvider _time = new(TestHead.Start);
    private readonly Database _database;

    public GroupWriterTests() => _database = Database.Open(new(_folder.Path), _time, new RecordingLog(_log));

    public void Dispose()
    {
        _database.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task A_write_that_throws_is_undone_alone_and_the_others_run_once()
    {
        List<string> steps = [];
        Action<IWriteTransaction> Add(string name) => transaction =>
        {
            steps.Add($"run {name}");
            transaction.OnCommit(() => steps.Add($"commit {name}"));
            transaction.OnRollback(() => steps.Add($"undo {name}"));
            Insert(transaction, name);
            if (name == "bad")
            {
                // A statement left half bound must not spoil the next write.
                transaction.Prepare("INSERT INTO Hosts (Name) VALUES (?)").Bind("half");
                throw new InvalidOperationException("refused");
            }
        };

        var writes = InOneGroup(Add("a"), Add("bad"), Add("b"));

        await Assert.ThrowsAsync<InvalidOperationException>(() => Task.WhenAll(writes));
        Assert.Equal([true, false, true], writes.Select(write => write.IsCompletedSuccessfully));
        Assert.Equal(["run a", "run bad", "undo bad", "run b", "commit a", "commit b"], steps);
        Assert.Equal(["a", "b"], Names());
        Assert.Null(_database.WriteFailure);
    }

    [Fact]
    public async Task A_callback_that_throws_is_logged_and_stops_nothing()
    {
        var later = 0;
        await _database.WriteAsync(transaction =>
        {
            transaction.OnCommit(() => throw new FormatException("in commit"));
            transaction.OnCommit(() => later++);
        });
        await Assert.ThrowsAsync<InvalidOperationException>(() => _database.WriteAsync(transaction =>
        {
            transaction.OnRollback(() => later++);
            transaction.OnRollback(() => throw new FormatException("in undo"));
            throw new InvalidOperationException();
        }));
        await _database.WriteAsync(transaction => Insert(transaction, "a"));

        Assert.Equal(2, later);
        Assert.Collection(_log, line => Assert.Contains("in commit", line), line => Assert.Contains("in undo", line));
    }

    [Fact]
    public async Task A_full_disk_is_named_from_the_first_failure_until_something_is_stored()
    {
        await _database.WriteAsync(transaction => transaction.Execute("PRAGMA max_page_count = 1"));
        static void Large(IWriteTransaction transaction) => Insert(transaction, new('x', 1_000_000));

        var error = await Assert.ThrowsAsync<DatabaseException>(() => _database.WriteAsync(Large));
        _time.Advance(TimeSpan.FromMinutes(1));
        await Assert.ThrowsAsync<DatabaseException>(() => _database.WriteAsync(Large));
        await _database.WriteAsync(_ => { });

        Assert.Matches($"^the disk that holds {_folder.Path} .*is full", error.Message);
        Assert.Equal(new(TestHead.Start, error.Message), _database.WriteFailure);
        await Assert.ThrowsAsync<DatabaseException>(
            () => Task.WhenAll(InOneGroup(Large, transaction => Insert(transaction, "small"))));
        Assert.Equal(["small"], Names());
        Assert.Null(_database.WriteFailure);
    }

    private static void Insert(IWriteTransaction transaction, string name) =>
        transaction.Prepare("INSERT INTO Hosts (Name) VALUES (?)").Bind(name).Execute();

    private List<string> Names() =>
        _database.Query(context => context.Set<HostRow>().Select(row => row.Name).ToList());

    private Task[] InOneGroup(params Action<IWriteTransaction>[] writes)
    {
        var (held, release) = (new TaskCompletionSource(), new TaskCompletionSource());
        _ = _database.WriteAsync(_ =>
        {
            held.SetResult();
            release.Task.Wait();
        });
        held.Task.Wait();
        var queued = Array.ConvertAll(writes, write => _database.WriteAsync(write));
        release.SetResult();
        return queued;
    }
}

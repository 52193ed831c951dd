using System.Collections.Concurrent;
using Argus.Head.Platform.Access.Sqlite;

namespace Argus.Head.Platform.Access;

/// <summary>The latest request that came with a revoked token.</summary>
/// <param name="Token">Its name.</param>
internal sealed record TokenRefusal(string Token, DateTimeOffset Time, string? Address);

/// <summary>When each token was last used or refused. This is kept in memory, and written once a minute and at a stop.</summary>
internal sealed class TokenActivity(Database database, TimeProvider time, ILogger<TokenActivity> logger)
    : PeriodicJob(TimeSpan.FromMinutes(1), 1020, "The last use of tokens could not be stored", time, logger)
{
    private const int TokensPerWrite = 2000;

    private readonly ConcurrentDictionary<long, long> _used = [];
    private readonly ConcurrentDictionary<long, TokenRefusal> _refused = new(database.Read(TokenTable.ReadRefusals));
    private readonly ConcurrentDictionary<long, bool> _unsaved = [];

    public bool HasRefusals => !_refused.IsEmpty;

    /// <summary>Null if it has not been used since the Head started.</summary>
    public DateTimeOffset? LastUseOf(long token) =>
        _used.TryGetValue(token, out var last) ? DateTimeOffset.FromUnixTimeSeconds(last) : null;

    /// <summary>Null unless the token was offered after it had been revoked.</summary>
    public TokenRefusal? RefusalOf(long? token) => token is { } id ? _refused.GetValueOrDefault(id) : null;

    public void NoteUse(long token)
    {
        var now = Time.GetUtcNow().ToUnixTimeSeconds();
        if (_used.GetValueOrDefault(token) != now)
        {
            (_used[token], _unsaved[token]) = (now, true);
        }
    }

    /// <summary>Only the secret of a revoked token counts, so a stranger can neither fake this nor fill the memory.</summary>
    public void NoteRefusal(string secret, string? address)
    {
        if (database.Read(sql => TokenTable.FindRevoked(sql, secret)) is var (id, name))
        {
            (_refused[id], _unsaved[id]) = (new(name, Time.GetUtcNow(), address), true);
        }
    }

    public override async Task RunAsync(CancellationToken stopping = default)
    {
        foreach (var some in _unsaved.Keys.Order().Chunk(TokensPerWrite))
        {
            await database.WriteAsync(transaction =>
            {
                foreach (var token in some.Where(token => _unsaved.TryRemove(token, out _)))
                {
                    transaction.OnRollback(() => _unsaved[token] = true);
                    TokenTable.SaveActivity(transaction, token, LastUseOf(token), RefusalOf(token));
                }
            });
        }
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        await TickAsync(CancellationToken.None);
    }
}

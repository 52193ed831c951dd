using System.ComponentModel;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Operations.Administration;

internal sealed record TokenInUse(
    string Name,
    Role Role,
    [Description("The globs that it is limited to; null for every host.")] string? Hosts,
    DateTimeOffset Created,
    [Description("Null if it has not been used, or not since the Head began to note that.")] DateTimeOffset? LastUsed,
    [Description("How many hosts have a source whose latest report came with it.")] int UsedByCount,
    [Description("The first 100 of them by name.")] IReadOnlyList<string> UsedBy,
    [Description("Null while it is in force.")] DateTimeOffset? Revoked,
    [Description("When it was last offered after it had been revoked.")] DateTimeOffset? LastRefused,
    [Description("The address that it then came from.")] string? RefusedFrom);

/// <summary>Tells who uses each token.</summary>
internal sealed class TokenUsage(TokenStore tokens, TokenActivity activity, HostRegistry hosts)
{
    private const int MaxNames = 100;

    /// <summary>Those in force by name, and the revoked ones, the latest refused first.</summary>
    public (List<TokenInUse> InForce, List<TokenInUse> Revoked) Read()
    {
        var users = hosts.All
            .SelectMany(host => host.Sources.Where(source => source.Token is not null), (host, source) => (host.Name, source))
            .ToLookup(each => each.source.Token!.Value);
        return (
            [.. tokens.List().Select(Describe)],
            [.. tokens.ListRevoked().Select(Describe).OrderByDescending(token => (token.LastRefused, token.Revoked))]);

        TokenInUse Describe(TokenInfo token)
        {
            var names = users[token.Id].Select(each => each.Name).Distinct().ToList();
            var lastReport = users[token.Id].Max(each => (DateTimeOffset?)each.source.LastSeen);
            var refusal = activity.RefusalOf(token.Id);

            // A Head that was killed has not stored the last minute's uses, but it has stored the reports.
            var lastUse = activity.LastUseOf(token.Id) ?? new[] { token.LastUsed, lastReport }.Max();
            return new(
                token.Name, token.Role, token.Hosts, token.Created, lastUse, names.Count,
                [.. names.Order(StringComparer.OrdinalIgnoreCase).Take(MaxNames)], token.Revoked, refusal?.Time,
                refusal?.Address);
        }
    }
}

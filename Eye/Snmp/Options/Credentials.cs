using Argus.Eye.Probes;
using Argus.Eye.Snmp.Protocol;
using Argus.Eye.Snmp.Usm;

namespace Argus.Eye.Snmp.Options;

/// <summary>The protocol version and its secrets, which only the security model gets to see.</summary>
internal sealed record Credentials(string Version, Func<TimeProvider, ISecurityModel> CreateSecurity)
{
    private const int ShortestPassword = 8;

    public static string[] UserOptions { get; } =
        ["--user", "--auth", "--auth-password", "--priv", "--priv-password", "--context"];

    public static Credentials Parse(ProbeArguments words) =>
        (words.One("--version")?.ToLowerInvariant().TrimStart('v') ?? (words.Has("--user") ? "3" : "2c")) switch
        {
            "1" => WithCommunity("1", words),
            "2" or "2c" => WithCommunity("2c", words),
            "3" => WithUser(words),
            _ => throw new ProbeException("--version must be 1, 2c or 3"),
        };

    private static Credentials WithCommunity(string version, ProbeArguments words)
    {
        if (UserOptions.FirstOrDefault(words.Has) is { } misplaced)
        {
            throw new ProbeException($"{misplaced} belongs to --version 3");
        }

        var community = words.Secret("--community")
            ?? throw new ProbeException("snmp needs --community, or --user for version 3; there is no default community");
        return new(version, _ => new CommunitySecurity(version == "1", community));
    }

    private static Credentials WithUser(ProbeArguments words)
    {
        if (words.Has("--community") || words.One("--user") is not { Length: > 0 } name)
        {
            throw new ProbeException("version 3 needs --user, and takes no --community");
        }

        var (auth, authPassword) = Protection(words, "--auth", AuthProtocol.All, each => each.Name);
        var (priv, privPassword) = Protection(words, "--priv", PrivProtocol.All, each => each.Name);
        if (priv is not null && auth is null)
        {
            throw new ProbeException("--priv needs --auth and --auth-password");
        }

        var user = new UsmUser(name, auth, authPassword, priv, privPassword);
        var context = Encoding.UTF8.GetBytes(words.One("--context") ?? "");
        return new("3", time => new UsmSecurity(user, context, time));
    }

    private static (T?, byte[]?) Protection<T>(
        ProbeArguments words, string option, IReadOnlyList<T> known, Func<T, string> nameOf)
        where T : class
    {
        var (name, password) = (words.One(option), words.Secret($"{option}-password"));
        if (name is null && password is null)
        {
            return (null, null);
        }

        var protocol = known.FirstOrDefault(each => Canonical(nameOf(each)) == Canonical(name ?? ""))
            ?? throw new ProbeException($"{option} must be one of {string.Join(", ", known.Select(nameOf))}");
        return password?.Length >= ShortestPassword
            ? (protocol, password)
            : throw new ProbeException($"{option} needs {option}-password, of at least {ShortestPassword} characters");
    }

    private static string Canonical(string name) => name.ToUpperInvariant().Replace("-", "") switch
    {
        "SHA" => "SHA1",
        "AES" => "AES128",
        var other => other,
    };
}

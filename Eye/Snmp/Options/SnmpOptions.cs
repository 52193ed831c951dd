using Argus.Eye.Probes;
using Argus.Eye.Snmp.Protocol;

namespace Argus.Eye.Snmp.Options;

/// <param name="Interfaces">Null to leave the interface table alone.</param>
/// <param name="Identity">Tells this line of the probes file from others, from one run to the next.</param>
internal sealed record SnmpOptions(
    DeviceAddress Address,
    Credentials Credentials,
    Pacing Pacing,
    int InFlight,
    TimeSpan MaxTime,
    NameFilter? Interfaces,
    IReadOnlyList<NamedOid> Custom,
    uint Identity)
{
    public const string Help = """
        Usage: snmp HOST[:PORT] [OPTION...]

        Reads a device's system group, its interface table and any further OIDs.
        A SECRET is file:PATH, env:NAME or the text itself.

        Options:
          --version 1|2c|3         Default: 2c, or 3 with --user.
          --community SECRET       For versions 1 and 2c. There is no default.
          --user NAME              For version 3.
          --auth PROTOCOL          MD5, SHA-1, SHA-256, SHA-384 or SHA-512, with --auth-password SECRET.
          --priv PROTOCOL          DES, AES-128, AES-192, AES-256 or Cisco's AES-192-C and AES-256-C,
                                   with --priv-password SECRET.
          --context NAME           The version 3 context.
          --interfaces REGEX       Only those whose name, description or alias matches. Repeatable.
          --no-interfaces          Do not read the interface table.
          --scalar NAME=OID,TYPE[,UNIT]
                                   One further value. TYPE is gauge[/N], unsigned[/N], counter, text or hex. Repeatable.
          --column TABLE.NAME=OID,TYPE[,UNIT]
                                   A column of a further table. The type label names its rows. Repeatable.
          --timeout SECONDS        How long to wait for a reply. Default: 2.
          --retries N              Default: 2.
          --max-time SECONDS       For the whole poll, in place of --probe-timeout. Default: 50.
          --bulk-size N            Values in one GETBULK; 1 uses GETNEXT. Default: 60.
          --in-flight N            Requests under way at once. Default: 3.

        Examples:
          argus-eye probe snmp 192.0.2.1 --community env:COMMUNITY --interfaces '^Gi'
          argus-eye probe snmp core1 --user monitor --auth SHA-256 --auth-password file:auth --priv AES --priv-password file:priv

        In a probes file, where @NAME makes the device a host of its own:
          @switch1 snmp 192.0.2.1 --community file:/etc/argus/community
        """;

    private static readonly string[] Known =
    [
        "--version", "--community", .. Credentials.UserOptions, "--interfaces", "--scalar", "--column",
        "--timeout", "--retries", "--max-time", "--bulk-size", "--in-flight",
    ];

    /// <exception cref="ProbeException">The arguments are wrong.</exception>
    public static SnmpOptions Parse(string[] arguments, string folder)
    {
        var words = new ProbeArguments("snmp", arguments, Known, ["--no-interfaces"], folder);
        if (words.Operands is not [var address])
        {
            throw new ProbeException(
                $"snmp takes one device address, but got {words.Operands.Count}; quote a value that has spaces");
        }

        if (words.Has("--no-interfaces") && words.Has("--interfaces"))
        {
            throw new ProbeException("--interfaces and --no-interfaces exclude each other");
        }

        var timeout = TimeSpan.FromSeconds(words.Seconds("--timeout", 2, 60));
        return new(
            DeviceAddress.Parse(address, 161),
            Credentials.Parse(words),
            new(timeout, words.Count("--retries", 0, 10) ?? 2, words.Count("--bulk-size", 1, 1000) ?? 60),
            words.Count("--in-flight", 1, 8) ?? 3,
            TimeSpan.FromSeconds(words.Seconds("--max-time", 50, 3600)),
            words.Has("--no-interfaces") ? null : new(words.All("--interfaces")),
            ParseCustomOids(words),
            StableHash.Of(string.Join('\n', arguments)));
    }

    private static NamedOid[] ParseCustomOids(ProbeArguments words)
    {
        NamedOid[] all =
        [
            .. words.All("--scalar").Select(text => NamedOid.Parse(text, isColumn: false)),
            .. words.All("--column").Select(text => NamedOid.Parse(text, isColumn: true)),
        ];
        return all.CountBy(each => each.FullName).FirstOrDefault(each => each.Value > 1).Key is { } repeated
            ? throw new ProbeException($"the name {repeated} is given twice")
            : all;
    }
}

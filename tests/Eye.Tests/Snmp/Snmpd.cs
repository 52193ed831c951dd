using System.Net;
using System.Net.Sockets;

namespace Argus.Eye.Tests.Snmp;

/// <summary>Debian's snmpd on loopback, started by the first test that needs it. A user's name is AUTH_PRIV.</summary>
public sealed class Snmpd : IDisposable
{
    private readonly TempFolder _folder = new();
    private ChildProcess? _process;
    private string? _address;

    public static IReadOnlyList<(string Auth, string Priv)> Users { get; } =
    [
        ("MD5", "DES"), ("SHA", "AES"), ("SHA", "AES-192"), ("SHA", "AES-256"), ("SHA", "AES-192-C"), ("SHA", "AES-256-C"),
        ("MD5", "AES-256"), ("SHA-256", "AES"), ("SHA-384", "DES"), ("SHA-512", "AES-256"),
    ];

    /// <summary>Lines for its configuration, from the next start.</summary>
    public string Extra { get; set; } = "";

    public async Task<string> AddressAsync()
    {
        if (_process is null)
        {
            var program = Prerequisite.Tool("snmpd", "snmpd");
            if (_address is null)
            {
                using var free = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
                _address = $"{free.Client.LocalEndPoint}";
            }

            var users = Users.Select(user =>
                $"createUser {user.Auth}_{user.Priv} {user.Auth} auth-secret {user.Priv} priv-secret\nrouser "
                + $"{user.Auth}_{user.Priv} auth\n");
            var config = _folder.Write("agent.conf", "rocommunity hush 127.0.0.1\nsysLocation attic\n"
                + $"createUser open\nrouser open noauth\n{string.Concat(users)}{Extra}\n");
            _process = new(program, ["-f", "-Lo", "-C", "-c", config, "-I", "-smux", $"udp:{_address}"],
                new() { ["SNMP_PERSISTENT_DIR"] = _folder.PathOf("state"), ["MIBS"] = "" });
        }

        await Eventually.True(() => _process!.Output.Contains("NET-SNMP version"), "snmpd to start");
        return _address!;
    }

    public Task RestartAsync()
    {
        _process?.Dispose();
        _process = null;
        return AddressAsync();
    }

    public void Dispose()
    {
        _process?.Dispose();
        _folder.Dispose();
    }
}

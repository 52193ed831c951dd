namespace Argus.Eye.Snmp.Usm;

/// <summary>An SNMPv3 user. Keys are slow to derive, so those for the latest engine are kept.</summary>
internal sealed class UsmUser(string name, AuthProtocol? auth, byte[]? authPassword, PrivProtocol? priv, byte[]? privPassword)
{
    private UsmKeys? _keys;

    public byte[] Name { get; } = Encoding.UTF8.GetBytes(name);

    public AuthProtocol? Auth => auth;

    public PrivProtocol? Priv => priv;

    public SecurityLevel Level => (auth, priv) switch
    {
        (_, not null) => SecurityLevel.AuthPriv,
        (not null, _) => SecurityLevel.Auth,
        _ => SecurityLevel.None,
    };

    public UsmKeys KeysFor(byte[] engineId) => _keys is { } kept && kept.EngineId.SequenceEqual(engineId)
        ? kept
        : _keys = new(
            engineId,
            auth?.Localize(auth.MasterKey(authPassword!), engineId) ?? [],
            priv?.Localize(auth!, auth!.MasterKey(privPassword!), engineId) ?? []);
}

internal sealed record UsmKeys(byte[] EngineId, byte[] Auth, byte[] Priv);

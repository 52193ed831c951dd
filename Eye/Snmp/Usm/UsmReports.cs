using Argus.Eye.Snmp.Protocol;

namespace Argus.Eye.Snmp.Usm;

/// <summary>What a Report PDU means. Its first variable names the counter that the refusal raised.</summary>
internal static class UsmReports
{
    private const string NotInTimeWindow = "1.3.6.1.6.3.15.1.1.2.0";
    private const string UnknownEngineId = "1.3.6.1.6.3.15.1.1.4.0";

    public static bool AsksToResynchronise(Pdu report) => CounterOf(report) is NotInTimeWindow or UnknownEngineId;

    public static string Explain(Pdu report) => CounterOf(report) switch
    {
        "1.3.6.1.6.3.15.1.1.1.0" => "the user does not have this security level (unsupportedSecLevel); check --auth and --priv",
        NotInTimeWindow => "its clock could not be followed (notInTimeWindow); two devices may share an engine id",
        "1.3.6.1.6.3.15.1.1.3.0" => "it does not know the user (unknownUserName); check --user",
        UnknownEngineId => "it does not accept its own engine id (unknownEngineID)",
        "1.3.6.1.6.3.15.1.1.5.0" => "authentication failed (wrongDigest); check --auth and --auth-password",
        "1.3.6.1.6.3.15.1.1.6.0" => "it could not decrypt it (decryptionError); check --priv and --priv-password",
        "1.3.6.1.6.3.12.1.4.0" or "1.3.6.1.6.3.12.1.5.0" => "the context is unknown or unavailable; check --context",
        "1.3.6.1.6.3.11.2.1.1.0" => "it does not offer user-based security (unknownSecurityModel)",
        "1.3.6.1.6.3.11.2.1.2.0" => "it found the message invalid (invalidMsg)",
        "1.3.6.1.6.3.11.2.1.3.0" => "nothing on it handles such requests (unknownPDUHandler)",
        var other => $"it reported {other ?? "no cause"}",
    };

    private static string? CounterOf(Pdu report) => report.Variables is [var first, ..] ? first.Name?.ToString() : null;
}

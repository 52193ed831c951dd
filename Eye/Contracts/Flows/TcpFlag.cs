namespace Argus.Eye.Contracts.Flows;

/// <summary>The bits of a record's TCP flags.</summary>
internal static class TcpFlag
{
    public const byte Fin = 1;
    public const byte Syn = 2;
    public const byte Reset = 4;
    public const byte Ack = 16;
}

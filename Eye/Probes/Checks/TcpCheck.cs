namespace Argus.Eye.Probes.Checks;

/// <summary>Up if a port takes a connection, and says what is expected.</summary>
internal static class TcpCheck
{
    public const string Help = $"""
        Usage: tcp HOST:PORT [OPTION...]

        Checks that a port takes a connection, and what the server says.

        Options:
        {Banner.Help}
        {CheckArguments.Help}

        Examples:
          argus-eye probe tcp 192.0.2.1:22 --expect SSH-2.0
          argus-eye probe tcp 192.0.2.1:6379 --send 'PING\r\n' --expect PONG
        """;

    public static CheckProbe Create(string[] arguments, string folder, ProbeContext context)
    {
        var words = CheckArguments.Parse("tcp", "one HOST:PORT", arguments, ["--send", "--expect"], [], folder);
        var (address, banner) = (DeviceAddress.Parse(words.Operands[0], defaultPort: 0), new Banner(words));
        return new("tcp", words.Operands[0], words, context.Time, async (results, cancellation) =>
        {
            await using var stream = await TcpDialogue.ConnectAsync(address.AsciiHost, address.Port, results, cancellation);
            results.Elapsed("connect-ms");
            await banner.ExchangeAsync(stream, results, cancellation);
        });
    }
}

namespace Argus.Eye.Probes.Checks;

/// <summary>What to say to a server, and what it must say.</summary>
internal sealed class Banner(ProbeArguments words)
{
    public const string Help = """
          --send TEXT              Sent first. \r and \n stand for the ends of lines.
          --expect TEXT            Must be in the first 16 KiB that the server sends. Repeatable.
        """;

    private readonly string? _send = words.One("--send")?.Replace("\\r", "\r").Replace("\\n", "\n");
    private readonly string[] _expected = words.Texts("--expect");

    public async Task ExchangeAsync(Stream stream, CheckResults results, CancellationToken cancellation)
    {
        if (_send is not null)
        {
            await stream.SendAsync(_send, results, cancellation);
        }

        if (_expected.Length > 0)
        {
            var reply = await stream.ExpectAsync(
                $"'{string.Join("' and '", _expected)}'", text => _expected.All(text.Contains), results, cancellation);
            results.Text("banner", reply.Split('\n')[0]);
        }

        results.Elapsed("response-ms");
    }
}

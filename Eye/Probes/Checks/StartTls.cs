namespace Argus.Eye.Probes.Checks;

/// <summary>How a protocol goes from plain text to TLS.</summary>
/// <param name="Steps">Each has a command, if any, and how the last line of a good reply begins.</param>
internal sealed record StartTls(int Port, (string? Command, string Reply)[] Steps)
{
    public static StartTls For(string protocol) => protocol.ToLowerInvariant() switch
    {
        "smtp" => new(25, [(null, "220 "), ("EHLO argus.invalid", "250 "), ("STARTTLS", "220 ")]),
        "imap" => new(143, [(null, "* OK"), ("a STARTTLS", "a OK")]),
        "pop3" => new(110, [(null, "+OK"), ("STLS", "+OK")]),
        "ftp" => new(21, [(null, "220 "), ("AUTH TLS", "234 ")]),
        _ => throw new ProbeException("--starttls must be smtp, imap, pop3 or ftp"),
    };

    public async Task NegotiateAsync(Stream stream, CheckResults results, CancellationToken cancellation)
    {
        foreach (var (command, reply) in Steps)
        {
            if (command is not null)
            {
                await stream.SendAsync($"{command}\r\n", results, cancellation);
            }

            await stream.ExpectAsync(
                $"'{reply.Trim()}' {(command is null ? "as a greeting" : $"after {command}")}",
                text =>
                    text.Split('\n') is [.., var last, ""] && last.Replace('\r', ' ').StartsWith(reply, StringComparison.Ordinal),
                results,
                cancellation);
        }
    }
}

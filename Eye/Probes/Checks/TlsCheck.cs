using System.Net.Security;

namespace Argus.Eye.Probes.Checks;

/// <summary>Up if a handshake succeeds with a good certificate.</summary>
internal static class TlsCheck
{
    public const string Help = $"""
        Usage: tls HOST[:PORT] [OPTION...]

        Checks a TLS handshake and the certificate: its trust, name and days left. The default port is 443.

        Options:
          --server-name NAME       The name to ask for, and to find in the certificate. Default: HOST.
          --starttls PROTOCOL      Begin in plain smtp, imap, pop3 or ftp, whose port is then the default.
        {CertificateValidator.Help}
        {Banner.Help}
        {CheckArguments.Help}

        Examples:
          argus-eye probe tls shop.example
          argus-eye probe tls mail.example:587 --starttls smtp
        """;

    public static CheckProbe Create(string[] arguments, string folder, ProbeContext context)
    {
        var words = CheckArguments.Parse(
            "tls", "one HOST[:PORT]", arguments, ["--server-name", "--starttls", "--ca-file", "--send", "--expect"],
            ["--insecure"], folder);
        var start = words.One("--starttls") is { } protocol ? StartTls.For(protocol) : null;
        var address = DeviceAddress.Parse(words.Operands[0], start?.Port ?? 443);
        var serverName = words.One("--server-name");
        if (serverName is not null && !DeviceAddress.IsHost(serverName))
        {
            throw new ProbeException("--server-name must be a host name");
        }

        var (validator, banner) = (new CertificateValidator(words, context.Time), new Banner(words));
        var target = serverName is null ? words.Operands[0] : $"{serverName} at {words.Operands[0]}";
        return new("tls", target, words, context.Time, async (results, cancellation) =>
        {
            await using var plain = await TcpDialogue.ConnectAsync(address.AsciiHost, address.Port, results, cancellation);
            results.Elapsed("connect-ms");
            await (start?.NegotiateAsync(plain, results, cancellation) ?? Task.CompletedTask);
            results.Stage = "making the TLS handshake";
            await using var secure = new SslStream(plain);
            var options = validator.OptionsFor(results);
            options.TargetHost = DomainName.ToAscii(serverName ?? address.Host);
            await secure.AuthenticateAsClientAsync(options, cancellation);
            results.Text("protocol", $"{secure.SslProtocol}".Replace("Tls1", "TLS 1."));
            await banner.ExchangeAsync(secure, results, cancellation);
        });
    }
}

using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace Argus.Head.Actions;

/// <summary>One connection to a mail server.</summary>
internal sealed class RelayClient(MailRelay relay, ILogger logger) : SmtpClient
{
    /// <summary>The last recipient that the server refused for good, with its answer.</summary>
    public string? LastRefusal { get; private set; }

    public async Task DeliverAsync(MimeMessage message, CancellationToken cancellation)
    {
        // Revocation lists are out of reach on many of the networks that a monitor lives in.
        CheckCertificateRevocation = false;
        ServerCertificateValidationCallback = relay.Trust is null ? null : IsSignedByPrivateAuthority;
        await ConnectAsync(relay.Host, relay.Port, SocketOptions(), cancellation);
        if (relay.Account is not null)
        {
            await AuthenticateAsync(relay.Account, cancellation);
        }

        try
        {
            await SendAsync(message, cancellation);
        }
        catch (SmtpCommandException error) when (error.ErrorCode == SmtpErrorCode.MessageNotAccepted && IsFinal(error.StatusCode))
        {
            throw new NoticeRefusedException($"the mail server refused the message: {(int)error.StatusCode} {error.Message}");
        }
        catch (SmtpCommandException error)
        {
            throw new IOException($"the mail server answered {(int)error.StatusCode} {error.Message}", error);
        }

        await DisconnectAsync(quit: true, cancellation);
    }

    // One mistyped address must not keep the mail from the others.
    protected override void OnRecipientNotAccepted(MimeMessage message, MailboxAddress mailbox, SmtpResponse response)
    {
        if (!IsFinal(response.StatusCode))
        {
            base.OnRecipientNotAccepted(message, mailbox, response);
        }

        LastRefusal = $"{mailbox.Address}: {(int)response.StatusCode} {response.Response}";
        logger.LogWarning("The mail server refused the recipient {Refusal}", LastRefusal);
    }

    protected override void OnNoRecipientsAccepted(MimeMessage message) =>
        throw new IOException($"the mail server refused every recipient; {LastRefusal}");

    private static bool IsFinal(SmtpStatusCode status) => (int)status >= 500;

    private SecureSocketOptions SocketOptions() => relay.Security switch
    {
        MailSecurity.Tls => SecureSocketOptions.SslOnConnect,
        MailSecurity.Starttls => SecureSocketOptions.StartTls,
        _ => SecureSocketOptions.None,
    };

    private bool IsSignedByPrivateAuthority(object sender, X509Certificate? certificate, X509Chain? sent, SslPolicyErrors errors)
    {
        using var chain = new X509Chain { ChainPolicy = relay.Trust!.Clone() };
        chain.ChainPolicy.ExtraStore.AddRange(sent?.ChainPolicy.ExtraStore ?? []);
        return (errors & ~SslPolicyErrors.RemoteCertificateChainErrors) == SslPolicyErrors.None
            && certificate is X509Certificate2 presented
            && chain.Build(presented);
    }
}

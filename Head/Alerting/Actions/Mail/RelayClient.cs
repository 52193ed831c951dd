using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace Argus.Head.Alerting.Actions.Mail;

/// <summary>One connection to a mail server, for one message.</summary>
internal sealed partial class RelayClient(MailRelay relay) : SmtpClient
{
    private static readonly TimeSpan TimeToQuit = TimeSpan.FromSeconds(1);

    private readonly Dictionary<string, string> _refusals = [];

    /// <summary>Whether the whole message failed in a way that one of its recipients may have caused.</summary>
    public bool SuspectsRecipient { get; private set; }

    /// <returns>Why each of those who did not get it was refused, by address. Someone did get it.</returns>
    public async Task<IReadOnlyDictionary<string, string>> DeliverAsync(
        MimeMessage message, IReadOnlyList<MailboxAddress> recipients, CancellationToken cancellation)
    {
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        await OpenAsync(socket, cancellation);
        try
        {
            await SendAsync(message, message.From.Mailboxes.First(), recipients, cancellation);
        }
        catch (SmtpCommandException error) when (error.ErrorCode == SmtpErrorCode.MessageNotAccepted)
        {
            SuspectsRecipient |= MailboxTrouble().IsMatch(error.Message);
            throw (int)error.StatusCode >= 500
                ? new NoticeRefusedException($"the mail server refused the message: {(int)error.StatusCode} {error.Message}")
                : new IOException(Quoted(error));
        }
        catch (SmtpCommandException error)
        {
            throw new ReceiverException(Quoted(error));
        }
        catch (MailKit.ServiceNotAuthenticatedException error)
        {
            throw new ReceiverException($"the mail server asks for a sign-in: {error.Message}");
        }

        // The mail is accepted, so a failure from here on must not have it sent again.
        using var quitLimit = new CancellationTokenSource(TimeToQuit);
        await DisconnectAsync(quit: true, quitLimit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return _refusals;
    }

    protected override void OnRecipientNotAccepted(MimeMessage message, MailboxAddress mailbox, SmtpResponse response)
    {
        _refusals[mailbox.Address] = $"the mail server refused {mailbox.Address}: {(int)response.StatusCode} {response.Response}";
        if (response.StatusCode == SmtpStatusCode.ServiceNotAvailable)
        {
            // The server hangs up after this answer.
            SuspectsRecipient = true;
            throw new ReceiverException(_refusals[mailbox.Address]);
        }
    }

    protected override void OnNoRecipientsAccepted(MimeMessage message) =>
        throw new ReceiverException(string.Join("; ", _refusals.Values));

    private static string Quoted(SmtpCommandException error) =>
        $"the mail server answered {(int)error.StatusCode} {error.Message}";

    // Some servers tell of a full or unknown mailbox only after DATA. The codes are those of RFC 3463.
    [GeneratedRegex(@"\b[45]\.[12]\.[12]\b|mailbox", RegexOptions.IgnoreCase)]
    private static partial Regex MailboxTrouble();

    private async Task OpenAsync(Socket socket, CancellationToken cancellation)
    {
        // Revocation lists are out of reach on many of the networks that a monitor lives in.
        CheckCertificateRevocation = false;
        ServerCertificateValidationCallback = relay.Trust is null ? null : IsSignedByPrivateAuthority;
        try
        {
            await socket.ConnectAsync(relay.Host, relay.Port, cancellation);
            LocalDomain = relay.Helo ?? HeloName.Of(Dns.GetHostName(), ((IPEndPoint)socket.LocalEndPoint!).Address);
            await ConnectAsync(socket, relay.Host, relay.Port, SocketOptions(), cancellation);
            if (relay.Account is not null)
            {
                await AuthenticateAsync(relay.Account, cancellation);
            }
        }
        catch (SmtpCommandException error)
        {
            throw new ReceiverException($"{Quoted(error)} (the Head calls itself {LocalDomain}, which <helo> can change)");
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw new ReceiverException(error.Message, error);
        }
    }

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

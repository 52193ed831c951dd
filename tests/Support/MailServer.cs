using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MimeKit;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.Mail;
using SmtpServer.Net;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace Argus.Support;

public enum MailEncryption
{
    None,
    StartTls,
    OnConnect,
}

/// <param name="User">Who had signed in; null if nobody.</param>
public sealed record ReceivedMail(MimeMessage Message, IReadOnlyList<string> Recipients, bool WasEncrypted, string? User)
{
    public string Subject => Message.Subject ?? "";

    public string Body => Message.TextBody ?? "";
}

/// <summary>An SMTP server on a free loopback port. It refuses mail for anyone named "nobody".</summary>
public sealed class MailServer : IAsyncDisposable
{
    public const string Password = "correct horse";

    private readonly ConcurrentQueue<ReceivedMail> _received = [];
    private readonly CancellationTokenSource _stop = new();
    private readonly X509Certificate2? _certificate;
    private readonly Task _running;
    private string? _user;

    public MailServer(MailEncryption encryption = MailEncryption.None)
    {
        _certificate = encryption == MailEncryption.None ? null : SelfSigned();
        var options = new SmtpServerOptionsBuilder().ServerName("localhost").Endpoint(endpoint =>
        {
            endpoint.Endpoint(new IPEndPoint(IPAddress.Loopback, 0)).IsSecure(encryption == MailEncryption.OnConnect)
                .AllowUnsecureAuthentication();
            if (_certificate is not null)
            {
                endpoint.Certificate(_certificate);
            }
        });
        var handlers = new Handlers(this);
        var services = new SmtpServer.ComponentModel.ServiceProvider();
        services.Add((IMessageStore)handlers);
        services.Add((IMailboxFilter)handlers);
        services.Add((IUserAuthenticator)handlers);
        var listeners = new EndpointListenerFactory();
        var bound = new TaskCompletionSource<EndPoint>();
        listeners.EndpointStarted += (_, started) => bound.SetResult(started.LocalEndPoint);
        services.Add(listeners);
        var server = new SmtpServer.SmtpServer(options.Build(), services);
        server.SessionCreated += (_, session) => session.Context.CommandExecuting += (_, executing) =>
            Greeting = (executing.Command as EhloCommand)?.DomainOrAddress ?? Greeting;
        _running = server.StartAsync(_stop.Token);
        Address = bound.Task.WaitAsync(TimeSpan.FromSeconds(30)).GetAwaiter().GetResult().ToString()!;
    }

    /// <summary>"127.0.0.1:PORT", for an smtp element.</summary>
    public string Address { get; }

    public string CertificatePem => _certificate!.ExportCertificatePem();

    /// <summary>While set, every mail is turned away for now.</summary>
    public bool IsBusy { get; set; }

    /// <summary>Gives the answer to a user's RCPT, such as "452 mailbox full", or null to accept.</summary>
    public Func<string, string?> RefuseRecipient { get; set; } = _ => null;

    /// <summary>The same for a message.</summary>
    public Func<ReceivedMail, string?> RefuseMessage { get; set; } = _ => null;

    /// <summary>The name in the last EHLO.</summary>
    public string? Greeting { get; private set; }

    public IReadOnlyList<ReceivedMail> Received => [.. _received];

    public async Task<IReadOnlyList<ReceivedMail>> WaitForAsync(int count)
    {
        await Eventually.True(() => _received.Count >= count, $"mail number {count}");
        return Received;
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
        _certificate?.Dispose();
    }

    private static SmtpResponse ResponseOf(string line) => new(Enum.Parse<SmtpReplyCode>(line[..3]), line[4..]);

    private static X509Certificate2 SelfSigned()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=test mail server", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        return X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), null);
    }

    private sealed class Handlers(MailServer server) : IMessageStore, IMailboxFilter, IUserAuthenticator
    {
        public Task<SmtpResponse> SaveAsync(
            ISessionContext context, IMessageTransaction transaction, ReadOnlySequence<byte> buffer,
            CancellationToken cancellationToken)
        {
            if (server.IsBusy)
            {
                return Task.FromResult(new SmtpResponse(SmtpReplyCode.Aborted, "try again later"));
            }

            var message = MimeMessage.Load(new MemoryStream(buffer.ToArray()), cancellationToken);
            var mail = new ReceivedMail(
                message, [.. transaction.To.Select(to => to.AsAddress())], context.Pipe.IsSecure, server._user);
            if (server.RefuseMessage(mail) is { } refusal)
            {
                return Task.FromResult(ResponseOf(refusal));
            }

            server._received.Enqueue(mail);
            return Task.FromResult(SmtpResponse.Ok);
        }

        public Task<bool> CanAcceptFromAsync(
            ISessionContext context, IMailbox from, int size, CancellationToken cancellationToken) =>
            Task.FromResult(true);

        public Task<bool> CanDeliverToAsync(
            ISessionContext context, IMailbox to, IMailbox from, CancellationToken cancellationToken) =>
            server.RefuseRecipient(to.User) is { } refusal
                ? throw new SmtpResponseException(ResponseOf(refusal))
                : Task.FromResult(to.User != "nobody");

        public Task<bool> AuthenticateAsync(
            ISessionContext context, string user, string password, CancellationToken cancellationToken)
        {
            server._user = password == Password ? user : null;
            return Task.FromResult(password == Password);
        }
    }
}

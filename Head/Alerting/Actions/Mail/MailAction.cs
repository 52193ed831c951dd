using Argus.Head.Triggers;
using MimeKit;

namespace Argus.Head.Alerting.Actions.Mail;

internal sealed class MailAction(MailRelay relay, MailboxAddress sender, IReadOnlyList<MailboxAddress> recipients, TimeSpan wait)
    : IGroupAction
{
    public static StringComparer SameAddress => StringComparer.OrdinalIgnoreCase;

    public TimeSpan? GroupWait => wait;

    public IReadOnlyList<string> Addresses { get; } = [.. recipients.Select(recipient => recipient.Address)];

    public static MailAction? Read(ConfigElement parameters)
    {
        var relay = MailRelay.Read(parameters);
        var senders = parameters.Required("sender") is { } from ? ReadAddresses(from) : [];
        var listed = parameters.Children("recipient");
        if (listed.Count == 0)
        {
            parameters.Error("<parameters> needs at least one <recipient>");
        }

        List<MailboxAddress> recipients = [.. listed.SelectMany(ReadAddresses).DistinctBy(each => each.Address, SameAddress)];
        var wait = NoticeGroup.ReadWait(parameters);
        return relay is not null && senders is [var sender, ..] ? new(relay, sender, recipients, wait) : null;
    }

    public async Task RunAsync(NoticeGroup group, CancellationToken cancellation)
    {
        using var message = Compose(group, await group.DrawGraphsAsync());
        var audience = recipients.Where(each => group.Recipients?.Contains(each.Address, SameAddress) != false).ToList();
        using var client = new RelayClient(relay);
        IReadOnlyDictionary<string, string> missed;
        try
        {
            missed = await client.DeliverAsync(message, audience, cancellation);
        }
        catch (Exception) when (client.SuspectsRecipient && audience.Count > 1)
        {
            missed = await DeliverToEachAsync(message, audience, cancellation);
            if (missed.Count == audience.Count)
            {
                throw;
            }
        }

        if (missed.Count > 0)
        {
            throw new RecipientsRefusedException(missed);
        }
    }

    private static List<MailboxAddress> ReadAddresses(ConfigElement element) =>
        InternetAddressList.TryParse(element.Text, out var list) && list.Mailboxes.ToList() is [_, ..] found
            && found.TrueForAll(mailbox => !mailbox.Address.Contains(' '))
            ? found
            : element.Expected<List<MailboxAddress>>("a mail address, such as ops@example.org") ?? [];

    private async Task<IReadOnlyDictionary<string, string>> DeliverToEachAsync(
        MimeMessage message, List<MailboxAddress> audience, CancellationToken cancellation)
    {
        Dictionary<string, string> missed = [];
        foreach (var recipient in audience)
        {
            try
            {
                using var client = new RelayClient(relay);
                await client.DeliverAsync(message, [recipient], cancellation);
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                missed[recipient.Address] = $"for {recipient.Address}, {error.Message}";
            }
        }

        return missed;
    }

    private MimeMessage Compose(NoticeGroup group, IReadOnlyList<NoticeGraph> graphs)
    {
        // Copies, because a message subscribes to its addresses and they would keep it alive.
        var message = new MimeMessage
        {
            From = { sender.Clone() },
            Subject = $"[Argus] {group.Title()}",
            Date = group.Notices[^1].Time,
            MessageId = MessageId(group.Notices),
            Body = MailBody.Of(group, graphs),
        };
        message.To.AddRange(recipients.Select(recipient => recipient.Clone()));
        message.Headers.Add("Auto-Submitted", "auto-generated");
        if (group.Notices.All(notice => notice.Kind != NoticeKind.Raised))
        {
            message.InReplyTo = MessageId(group.Notices.Select(notice => notice with { Kind = NoticeKind.Raised }));
            message.References.Add(message.InReplyTo!);
        }

        return message;
    }

    // The same for a retry, so that a mailbox can drop the copy, and known to the clear, so that it joins its raise's thread.
    private string MessageId(IEnumerable<Notice> notices)
    {
        var events = from notice in notices
                     let time = notice.Kind == NoticeKind.Raised ? notice.Since : notice.Time
                     select $"{notice.Kind.Name()}.{notice.AlertId}.{time.ToUnixTimeMilliseconds()}";
        return $"{string.Join(',', recipients)} {string.Join(',', events)}".Digest(16) + "@argus.invalid";
    }
}

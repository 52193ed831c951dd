using System.Xml.Linq;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Platform.Configuration.Editing;

namespace Argus.Head.Operations.Forms;

/// <summary>Every kind but mail is a webhook, named after its format.</summary>
internal enum ActionKind
{
    Mail,
    Slack,
    Ntfy,
    Json,
    Alertmanager,
}

/// <summary>Adds mail, a chat or a webhook, and gives it to triggers.</summary>
internal static class ActionForm
{
    public static string NameOf(QueryValues fields, TriggerSettings settings) => fields.Line("name")
        ?? (KindOf(fields) switch { ActionKind.Slack => "chat", ActionKind.Json => "webhook", var kind => kind.Word() })
            .UnusedAmong(TakenNames(settings));

    public static void Add(ConfigDraft draft, QueryValues fields, TriggerSettings settings)
    {
        var (kind, name) = (KindOf(fields), NameOf(fields, settings));
        if (TakenNames(settings).Contains(name))
        {
            throw FormFields.Wrong("name", $"There is already an action named '{name}'.");
        }

        var action = new XElement(
            "action",
            FormFields.Setting("name", name, "name"),
            new XElement("class", kind == ActionKind.Mail ? "MailAction" : "WebhookAction"),
            kind == ActionKind.Mail ? MailParameters(fields) : WebhookParameters(fields, kind));
        var section = draft.Triggers();
        if (fields.Has("defaults"))
        {
            draft.KeepDefaultTriggers();
            draft.InsertAfter(section.Elements("default-action").LastOrDefault() ?? section.Element("defaults")!,
                new("default-action", name));
        }

        draft.Append(section, action);
        foreach (var trigger in section.Elements("trigger").Where(each => fields.All("trigger").Contains(each.TextOf("name"))))
        {
            draft.Append(trigger, new("action", name));
        }
    }

    /// <summary>Where an action of the file sends to, without its secrets.</summary>
    public static string TargetOf(XElement action) => action.Element("parameters") switch
    {
        { } mail when mail.Element("recipient") is not null =>
            string.Join(", ", mail.Elements("recipient").Select(each => each.Value.Trim())),
        { } hook when hook.TextOf("url") is { } url =>
            Uri.TryCreate(url, UriKind.Absolute, out var parsed) && parsed.Host.Length > 0 ? parsed.Host : url,
        var other => other?.TextOf("program") ?? "",
    };

    public static string LabelOf(ActionKind kind) => kind switch
    {
        ActionKind.Mail => "Mail",
        ActionKind.Slack => "Slack or Mattermost",
        ActionKind.Ntfy => "ntfy",
        ActionKind.Json => "Webhook",
        _ => "Alertmanager",
    };

    private static ActionKind KindOf(QueryValues fields) => fields.Choice<ActionKind>("kind") ?? ActionKind.Mail;

    // An action of one of these names would replace the default one, now or when the defaults are turned on.
    private static IEnumerable<string> TakenNames(TriggerSettings settings) => settings.Actions.Keys.Concat(["alarm", "log"]);

    private static XElement MailParameters(QueryValues fields)
    {
        var recipient = fields.Required("recipient", "who is to get the mail");
        var hasAccount = fields.Line("user") is not null || fields.Line("password") is not null;
        return new(
            "parameters",
            fields.Required("smtp", "the mail server"),
            fields.Optional("security"),
            hasAccount ? fields.Required("user", "the user that the password belongs to") : null,
            hasAccount ? fields.Required("password", "the user's password") : null,
            fields.Required("sender", "the address that the mail comes from"),
            recipient);
    }

    private static XElement WebhookParameters(QueryValues fields, ActionKind kind) => new(
        "parameters",
        fields.Required("url", "the address to post to"),
        kind == ActionKind.Json ? null : new XElement("format", kind.Word()),
        kind == ActionKind.Slack ? null : fields.Optional("token"));
}

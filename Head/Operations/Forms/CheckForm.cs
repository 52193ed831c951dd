using Argus.Head.Operations.OwnEye;
using Argus.Head.Platform.Configuration.Editing;

namespace Argus.Head.Operations.Forms;

internal enum CheckKind
{
    Http,
    Ping,
    Tcp,
    Tls,
    Dns,
    Snmp,
}

/// <summary>A service check for the Head to run, as the words of its line.</summary>
internal sealed record CheckForm(string Host, string[] Words)
{
    public static CheckForm Read(QueryValues fields)
    {
        var kind = fields.Choice<CheckKind>("kind") ?? CheckKind.Http;
        var target = fields.Needed("target", "what to check");
        if (target.StartsWith('-') || (kind != CheckKind.Http && target.Contains(' ')))
        {
            throw RequestException.Invalid("target", target, "one address or name");
        }

        target = kind == CheckKind.Http && !target.Contains("://") ? $"https://{target}" : target;
        var host = fields.Line("host") ?? HostOf(target);
        string[] own = kind switch
        {
            CheckKind.Http => Option("contains"),
            CheckKind.Tcp => Option("expect"),
            CheckKind.Dns => Option("server"),
            CheckKind.Snmp => Option("community"),
            _ => [],
        };
        return new(host, [$"@{host}", kind.Word(), target, .. own, .. MoreOptions(fields)]);

        string[] Option(string name) => fields.Line(name) switch
        {
            null => [],
            ['-', ..] value => [$"--{name}={value}"],
            var value => [$"--{name}", value],
        };
    }

    public static string LabelOf(CheckKind kind) => kind switch
    {
        CheckKind.Http => "Web page",
        CheckKind.Ping => "Ping",
        CheckKind.Tcp => "TCP port",
        CheckKind.Tls => "Certificate",
        CheckKind.Dns => "DNS",
        _ => "SNMP device",
    };

    public void Add(ConfigDraft draft) =>
        draft.Append(draft.Section("checks"), FormFields.Setting("check", CheckLine.Join(Words), "target"));

    private static string HostOf(string target) =>
        Uri.TryCreate(target.Contains("://") ? target : $"any://{target}", UriKind.Absolute, out var url) && url.Host.Length > 0
            ? url.Host.Trim('[', ']')
            : target;

    private static string[] MoreOptions(QueryValues fields)
    {
        try
        {
            return CheckLine.Split(fields.Line("options") ?? "");
        }
        catch (FormatException error)
        {
            throw FormFields.Wrong("options", $"In these options, {error.Message}.");
        }
    }
}

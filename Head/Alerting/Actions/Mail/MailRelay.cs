using System.Net;
using System.Security.Cryptography.X509Certificates;

namespace Argus.Head.Alerting.Actions.Mail;

internal enum MailSecurity
{
    None,
    Starttls,
    Tls,
}

/// <summary>The SMTP server of a <see cref="MailAction"/>, and how to speak to it.</summary>
internal sealed record MailRelay(string Host, int Port, MailSecurity Security, NetworkCredential? Account, X509ChainPolicy? Trust)
{
    /// <summary>What the Head calls itself; null to let it choose.</summary>
    public string? Helo { get; init; }

    public static MailRelay? Read(ConfigElement parameters)
    {
        var smtp = parameters.Required("smtp");
        var address = smtp is null ? null : ReadAddress(smtp);
        var account = ReadAccount(parameters);
        var trust = parameters.Child("ca-file")?.AsTrustPolicy();
        var security = parameters.Child("security")?.AsChoice<MailSecurity>() ?? address?.Port switch
        {
            465 => MailSecurity.Tls,
            587 => MailSecurity.Starttls,
            _ => account is null && trust is null ? MailSecurity.None : MailSecurity.Starttls,
        };
        var usualPort = security switch { MailSecurity.Tls => 465, MailSecurity.Starttls => 587, _ => 25 };
        var helo = parameters.Child("helo") is { } given ? HeloName.Read(given) : null;
        return address is null ? null
            : new(address.IdnHost, address.Port > 0 ? address.Port : usualPort, security, account, trust) { Helo = helo };
    }

    private static Uri? ReadAddress(ConfigElement smtp)
    {
        var text = smtp.Text.Count(':') > 1 && !smtp.Text.StartsWith('[') ? $"[{smtp.Text}]" : smtp.Text;
        return Uri.TryCreate($"smtp://{text}", UriKind.Absolute, out var uri)
            && uri is { PathAndQuery: "/", UserInfo: "", Port: not 0, Host.Length: > 0 }
            ? uri
            : smtp.Expected<Uri>("a host with or without a port, such as mail.example.org:587");
    }

    private static NetworkCredential? ReadAccount(ConfigElement parameters) =>
        (parameters.Child("user"), parameters.Child("password")) is (null, null)
            ? null
            : new(parameters.Required("user")?.Text, parameters.Required("password")?.AsSecret());
}

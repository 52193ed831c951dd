namespace Argus.Eye.Contracts.Reports;

/// <summary>
/// How an Eye asks for the lines that the Head has for it: <c>GET /store/lines?host=NAME&amp;tag=A&amp;tag=B</c>. The answer is
/// the text of a probes file.
/// </summary>
internal static class HandOutFormat
{
    public const string Path = "/lines";
    public const string Host = "host";
    public const string Tag = "tag";

    /// <summary>Marks a Head's answer, so that a proxy's empty page does not end the lines.</summary>
    public const string MediaType = "text/vnd.argus.probes";

    public const int MaxLines = 2000;
    public const int MaxCharacters = 1 << 20;
}

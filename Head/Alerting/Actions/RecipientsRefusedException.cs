namespace Argus.Head.Alerting.Actions;

/// <summary>Some recipients got the message, and these did not.</summary>
/// <param name="causes">By address.</param>
internal sealed class RecipientsRefusedException(IReadOnlyDictionary<string, string> causes)
    : Exception($"the others got the mail, but {string.Join("; ", causes.Values)}")
{
    public IReadOnlyDictionary<string, string> Causes => causes;
}

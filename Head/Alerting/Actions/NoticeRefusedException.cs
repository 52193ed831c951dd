namespace Argus.Head.Alerting.Actions;

/// <summary>The receiver rejected the message. The fault may lie in a notice, or in the account that sends it.</summary>
internal sealed class NoticeRefusedException(string cause) : Exception(cause);

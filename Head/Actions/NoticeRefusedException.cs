namespace Argus.Head.Actions;

/// <summary>The receiver works, but will not take this one notice, which must not hold up those behind it.</summary>
internal sealed class NoticeRefusedException(string cause) : Exception(cause);

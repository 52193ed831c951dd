namespace Argus.Head.Platform.Limits;

/// <summary>Work that was refused or stopped at a limit. The message names the limit and its value.</summary>
internal sealed class LimitException(Limit limit, FailureKind kind, string message) : Exception(message)
{
    public Limit Limit => limit;

    public FailureKind Kind => kind;
}

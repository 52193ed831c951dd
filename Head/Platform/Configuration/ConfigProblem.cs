namespace Argus.Head.Platform.Configuration;

/// <summary>An error, which keeps a configuration from loading, or a warning, which does not.</summary>
/// <param name="Line">0 when the problem is with the file as a whole.</param>
internal sealed record ConfigProblem(string File, int Line, bool IsError, string Cause)
{
    public string? Section { get; init; }

    public override string ToString() =>
        $"{File}{(Line > 0 ? $", line {Line}" : "")}: {(IsError ? "error" : "warning")}: {Cause}";
}

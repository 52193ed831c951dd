namespace Argus.Head.Platform.Configuration;

/// <summary>An error, which keeps a configuration from loading, or a warning, which does not.</summary>
/// <param name="Line">0 when the problem is with the file as a whole.</param>
internal sealed record ConfigProblem(string File, int Line, bool IsError, string Cause)
{
    public string? Section { get; init; }

    /// <summary>The text at fault and its mended form. It may hold a password, so no log or page shows it unasked.</summary>
    public string? Correction { get; init; }

    /// <summary>The same text would pass in the file on disk.</summary>
    public bool NeedsDisk { get; init; }

    /// <summary>For those who may read the file itself.</summary>
    public ConfigProblem WithCorrection() =>
        Correction is null ? this : this with { Cause = $"{Cause}: {Correction}", Correction = null };

    public override string ToString() =>
        $"{File}{(Line > 0 ? $", line {Line}" : "")}: {(IsError ? "error" : "warning")}: {Cause}";
}

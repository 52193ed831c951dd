namespace Argus.Eye.Probes.Logs;

/// <summary>A place in the journal, as in <c>s=SEQUENCE;i=NUMBER;b=BOOT;m=UPTIME;t=TIME;x=HASH</c>.</summary>
internal sealed record JournalCursor(string Text)
{
    /// <summary>Without its number, which changes when an entry is flushed from memory to the disk.</summary>
    public string Entry => Text[(Text.IndexOf(";b=", StringComparison.Ordinal) + 1)..];

    public DateTimeOffset? Time =>
        Number("t=") is > 0 and < 1L << 57 and var micro ? DateTimeOffset.UnixEpoch.AddTicks(10 * micro) : null;

    /// <summary>Null if only the clock could tell, which may have been set.</summary>
    public bool? IsAfter(JournalCursor other) =>
        Entry == other.Entry ? false
        : Field("s=") is { } sequence && sequence == other.Field("s=") ? Number("i=") > other.Number("i=")
        : null;

    private string? Field(string name) =>
        Array.Find(Text.Split(';'), field => field.StartsWith(name, StringComparison.Ordinal))?[name.Length..];

    private long Number(string name) =>
        long.TryParse(Field(name), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var number) ? number : 0;
}

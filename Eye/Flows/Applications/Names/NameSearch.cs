namespace Argus.Eye.Flows.Applications.Names;

internal enum Outcome
{
    /// <summary>This message is not the one that has the name, but a later one may be.</summary>
    NotHere,

    /// <summary>The rest of this message is needed.</summary>
    Incomplete,

    /// <summary>The flow has no name.</summary>
    Absent,
    Found,
}

/// <summary>What came of looking for a server name in a message.</summary>
internal readonly ref struct NameSearch(Outcome outcome, ReadOnlySpan<byte> name = default)
{
    public static NameSearch NotHere => new(Outcome.NotHere);

    public static NameSearch Incomplete => new(Outcome.Incomplete);

    public static NameSearch Absent => new(Outcome.Absent);

    public Outcome Outcome { get; } = outcome;

    /// <summary>As it was sent.</summary>
    public ReadOnlySpan<byte> Name { get; } = name;

    public static NameSearch Found(ReadOnlySpan<byte> name) => new(Outcome.Found, name);
}

namespace Argus.Head.Hosting;

/// <param name="ConfigStamp">The configuration file as it was just before it was read.</param>
internal sealed record HeadOptions(string Urls, DataFolder Data, HeadConfig Config, FileStamp ConfigStamp, bool HasOwnEye)
{
    /// <summary>What the built-in Eye calls this machine; null for the machine's own name.</summary>
    public string? Name { get; init; }

    public IReadOnlyList<string> Tags { get; init; } = [];
}

namespace Argus.Head.Flows.Settings;

/// <param name="Urls">One for each shard.</param>
/// <param name="Cluster">Null for a single server.</param>
internal sealed record ClickHouseSettings(
    IReadOnlyList<Uri> Urls, string Database, string? Cluster, string? User, string? Password)
{
    public bool Equals(ClickHouseSettings? other) =>
        other is not null && Urls.SequenceEqual(other.Urls)
        && (Database, Cluster, User, Password) == (other.Database, other.Cluster, other.User, other.Password);

    public override int GetHashCode() => HashCode.Combine(Urls.Count, Database, Cluster);

    /// <summary>The generated ToString would show the password.</summary>
    public override string ToString() => $"{Database} at {string.Join(", ", Urls)}";
}

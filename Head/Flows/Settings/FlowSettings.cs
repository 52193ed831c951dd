using Argus.Head.Flows.Geography;

namespace Argus.Head.Flows.Settings;

internal sealed record FlowSettings
{
    private const long MiB = 1 << 20;

    public TimeSpan KeepRecords { get; init; } = TimeSpan.FromDays(14);

    public TimeSpan KeepRollUps { get; init; } = TimeSpan.FromDays(400);

    public long MaxBytes { get; init; } = 10_240 * MiB;

    public long MaxMemoryBytes { get; init; } = 1024 * MiB;

    public int Threads { get; init; } = Math.Min(Environment.ProcessorCount, 4);

    public TimeSpan QueryTimeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Null for the embedded store.</summary>
    public ClickHouseSettings? ClickHouse { get; init; }

    /// <summary>The full path of a MaxMind-format file, as is <see cref="CountryFile"/>.</summary>
    public string? AsFile { get; init; }

    public string? CountryFile { get; init; }

    public static FlowSettings Read(ConfigElement root)
    {
        var (flows, defaults) = (root.Child("flows"), new FlowSettings());
        if (flows is null)
        {
            return defaults;
        }

        var keep = AtLeast(flows.Child("keep-records"), TimeSpan.FromHours(1)) ?? defaults.KeepRecords;
        return new()
        {
            KeepRecords = keep,
            KeepRollUps = AtLeast(flows.Child("keep-rollups"), keep)
                ?? (keep > defaults.KeepRollUps ? keep : defaults.KeepRollUps),
            MaxBytes = AtLeast(flows.Child("max-size"), 64 * MiB) ?? defaults.MaxBytes,
            MaxMemoryBytes = AtLeast(flows.Child("max-memory"), 256 * MiB) ?? defaults.MaxMemoryBytes,
            Threads = flows.Child("threads")?.AsInteger(1, 256) ?? defaults.Threads,
            QueryTimeout = TimeLimit(flows.Child("query-timeout")) ?? defaults.QueryTimeout,
            ClickHouse = flows.Child("clickhouse") is { } server ? ReadServer(server) : null,
            AsFile = flows.Child("as-file") is { } systems ? GeoFile.PathIn(systems, GeoKind.As) : null,
            CountryFile = flows.Child("country-file") is { } countries ? GeoFile.PathIn(countries, GeoKind.Country) : null,
        };
    }

    private static ClickHouseSettings? ReadServer(ConfigElement server)
    {
        var addresses = server.Children("url");
        List<Uri?> urls = addresses.Count == 0 && server.Required("url") is null ? [null] : [.. addresses.Select(ReadUrl)];
        var (database, cluster) = (Name(server.Child("database")), Name(server.Child("cluster")));
        var (user, password) = (server.Child("user")?.Text, server.Child("password")?.AsSecret());
        if (urls.Count > 1 && server.Child("cluster") is null)
        {
            addresses[1].Error("several <url> elements are the shards of a cluster, so <cluster> must name it");
        }

        return urls.Contains(null) ? null : new([.. urls.OfType<Uri>()], database ?? "argus", cluster, user, password);
    }

    private static Uri? ReadUrl(ConfigElement url) =>
        Uri.TryCreate(url.Text, UriKind.Absolute, out var parsed)
        && parsed is { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" } ? parsed : Refuse(url);

    /// <summary>The error does not repeat the text, which may hold a password.</summary>
    private static Uri? Refuse(ConfigElement url)
    {
        url.Error("<url> must be the address of ClickHouse's HTTP interface, such as http://127.0.0.1:8123, with no query; "
            + "credentials go in <user> and <password>");
        return null;
    }

    /// <summary>These names become part of SQL.</summary>
    private static string? Name(ConfigElement? element) => element?.Text switch
    {
        null => null,
        [not (>= '0' and <= '9'), ..] name when name.All(each => char.IsAsciiLetterOrDigit(each) || each == '_') => name,
        _ => element.Expected<string?>("a name of letters, digits and _ that does not begin with a digit"),
    };

    private static TimeSpan? TimeLimit(ConfigElement? element) =>
        AtLeast(element, TimeSpan.FromSeconds(1)) is var limit && limit > TimeSpan.FromHours(1)
            ? element!.Expected<TimeSpan?>("an hour or less")
            : limit;

    private static TimeSpan? AtLeast(ConfigElement? element, TimeSpan least) =>
        element?.AsDuration() is var duration && duration < least
            ? element!.Expected<TimeSpan?>($"{Durations.Describe(least)} or more")
            : duration;

    private static long? AtLeast(ConfigElement? element, long least) => element switch
    {
        null => null,
        _ when ByteSizes.Parse(element.Text) is { } bytes && bytes >= least && bytes <= 1L << 60 => (long)bytes,
        _ => element.Expected<long?>($"a size of {ByteSizes.Describe(least)} or more, such as 2GiB"),
    };
}

using System.Diagnostics;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Settings;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.ClickHouse;

/// <param name="QueryId">ClickHouse refuses a statement while one with this id runs, such as an abandoned one.</param>
internal readonly record struct Call(TimeSpan Limit, CancellationToken Cancellation, string? QueryId = null);

/// <summary>The HTTP interface of one server.</summary>
internal sealed class ClickHouseServer : IDisposable
{
    // A server may be upgraded, or its profile changed, with no request failing.
    private static readonly TimeSpan SettingsLife = TimeSpan.FromMinutes(30);

    // So that ClickHouse's own time limit usually comes first.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly ClickHouseSettings _settings;
    private readonly HttpClient _client;
    private volatile Negotiated? _negotiated;

    public ClickHouseServer(Uri url, ClickHouseSettings settings)
    {
        (Url, _settings) = (url, settings);
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !url.IsLoopback,
            UseCookies = false,
            ConnectTimeout = TimeSpan.FromSeconds(5),

            // ClickHouse's shipped configuration closes an idle connection after 3 seconds.
            PooledConnectionIdleTimeout = TimeSpan.FromSeconds(2),
        };
        _client = new(handler) { Timeout = Timeout.InfiniteTimeSpan, MaxResponseContentBufferSize = 256 << 20 };
        if (settings is not { User: null, Password: null })
        {
            var credentials = Encoding.UTF8.GetBytes($"{settings.User ?? "default"}:{settings.Password}");
            _client.DefaultRequestHeaders.Authorization = new("Basic", Convert.ToBase64String(credentials));
        }
    }

    public Uri Url { get; }

    public Task RunAsync(string statement, Call call) => SendAsync(new StringContent(statement), "", givesRows: false, call);

    /// <param name="rows">In RowBinary.</param>
    public Task InsertAsync(string table, string columns, ReadOnlyMemory<byte> rows, Call call) => SendAsync(
        new ReadOnlyMemoryContent(rows),
        $"&query={Uri.EscapeDataString($"INSERT INTO {table} ({columns}) FORMAT RowBinary")}",
        givesRows: false,
        call);

    public async Task<IReadOnlyList<object[]>> QueryAsync(SqlQuery query, Call call)
    {
        var answer = await SendAsync(new StringContent($"{query.Text} FORMAT RowBinary"), "", givesRows: true, call);
        try
        {
            return RowBinary.Read(answer, query.Columns);
        }
        catch (Exception error) when (error is IOException or FormatException)
        {
            throw new FlowStoreException($"the answer from {Url} is not ClickHouse's, or was cut short", error);
        }
    }

    public void Dispose() => _client.Dispose();

    private static long SecondsOf(Call call) => (long)Math.Ceiling(call.Limit.TotalSeconds);

    private async Task<byte[]> SendAsync(HttpContent body, string parameters, bool givesRows, Call call)
    {
        var queryId = call.QueryId is null ? "" : $"&query_id=argus-{_settings.Database}-{call.QueryId}";
        try
        {
            var negotiated = _negotiated is { } known && Stopwatch.GetElapsedTime(known.At) < SettingsLife
                ? known
                : _negotiated = await NegotiateAsync(call);
            var query = negotiated.Settings.Query(SecondsOf(call)) + queryId + parameters;
            var (answer, error) = await PostAsync(body, query, givesRows, call);
            return error is null ? answer : throw ErrorMessages.Explain(Url, _settings, error, SecondsOf(call));
        }
        catch (FlowStoreException)
        {
            _negotiated = null;
            throw;
        }
    }

    // A server names the first setting that it refuses. Reading system.settings instead would be subject to the profile itself.
    private async Task<Negotiated> NegotiateAsync(Call call)
    {
        var settings = new RequestSettings();
        var longest = (long)DayRollUp.DraftLimit.TotalSeconds;
        while (await PostAsync(new StringContent("SELECT 1"), settings.Query(longest), givesRows: true, call) is (_, { } error))
        {
            if (!settings.TryDrop(error))
            {
                throw ErrorMessages.Explain(Url, _settings, error, SecondsOf(call));
            }
        }

        return new(settings, Stopwatch.GetTimestamp());
    }

    private async Task<(byte[] Answer, ServerError? Error)> PostAsync(HttpContent body, string query, bool givesRows, Call call)
    {
        var seconds = SecondsOf(call);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(call.Cancellation);
        deadline.CancelAfter(call.Limit + Grace);
        try
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, $"{Url}?wait_end_of_query=1&{query}") { Content = body };
            using var response = await _client.SendAsync(request, deadline.Token);
            var answer = await response.Content.ReadAsByteArrayAsync(deadline.Token);
            return (answer, ServerError.Of(response, answer, givesRows));
        }
        catch (OperationCanceledException error)
            when (deadline.IsCancellationRequested && !call.Cancellation.IsCancellationRequested)
        {
            throw new FlowStoreException($"ClickHouse at {Url} gave no answer within {seconds} s", error);
        }
        catch (Exception error) when (error is HttpRequestException or IOException or ObjectDisposedException
            || (error is OperationCanceledException && !call.Cancellation.IsCancellationRequested))
        {
            var what = _settings.Cluster is null ? "ClickHouse" : "the ClickHouse shard";
            throw new FlowStoreException($"{what} at {Url} cannot be reached: {error.GetBaseException().Message}", error);
        }
    }

    private sealed record Negotiated(RequestSettings Settings, long At);
}

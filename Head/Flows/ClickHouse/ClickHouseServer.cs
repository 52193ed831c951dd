using System.Globalization;
using System.Text;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.ClickHouse;

/// <param name="Turn">ClickHouse refuses a statement while one of the same turn runs, such as one that the Head gave up on.</param>
internal readonly record struct Call(TimeSpan Limit, CancellationToken Cancellation, string? Turn = null);

/// <summary>The HTTP interface of one server.</summary>
internal sealed class ClickHouseServer : IDisposable
{
    // Whatever the user's profile says, an answer is whole or an error, and the status tells which.
    private const string Options =
        "wait_end_of_query=1&skip_unavailable_shards=0&timeout_overflow_mode=throw&read_overflow_mode=throw&result_overflow_mode=throw"
        + "&group_by_overflow_mode=throw&max_query_size=8000000&max_ast_elements=2000000&max_expanded_ast_elements=2000000";

    // So that ClickHouse's own time limit usually comes first.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly ClickHouseSettings _settings;
    private readonly HttpClient _client;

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

    public Task RunAsync(string statement, Call call) => SendAsync(new StringContent(statement), "", call);

    /// <param name="rows">In RowBinary.</param>
    public Task InsertAsync(string table, string columns, ReadOnlyMemory<byte> rows, Call call) => SendAsync(
        new ReadOnlyMemoryContent(rows), $"&query={Uri.EscapeDataString($"INSERT INTO {table} ({columns}) FORMAT RowBinary")}", call);

    public async Task<IReadOnlyList<object[]>> QueryAsync(SqlQuery query, Call call)
    {
        var answer = await SendAsync(new StringContent($"{query.Text} FORMAT RowBinary"), "", call);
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

    private async Task<byte[]> SendAsync(HttpContent body, string parameters, Call call)
    {
        var seconds = (long)Math.Ceiling(call.Limit.TotalSeconds);
        var turn = call.Turn is null ? "" : $"&query_id=argus-{_settings.Database}-{call.Turn}";
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(call.Cancellation);
        deadline.CancelAfter(call.Limit + Grace);
        try
        {
            using var request = new HttpRequestMessage(
                HttpMethod.Post, string.Create(CultureInfo.InvariantCulture, $"{Url}?{Options}&max_execution_time={seconds}{turn}{parameters}"))
            { Content = body };
            using var response = await _client.SendAsync(request, deadline.Token);
            var answer = await response.Content.ReadAsByteArrayAsync(deadline.Token);
            return response.IsSuccessStatusCode ? answer : throw Refusals.Explain(Url, _settings, response.StatusCode, answer, seconds);
        }
        catch (OperationCanceledException error) when (deadline.IsCancellationRequested && !call.Cancellation.IsCancellationRequested)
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
}

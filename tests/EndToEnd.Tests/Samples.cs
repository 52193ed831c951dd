using System.Net;
using System.Net.Sockets;

namespace Argus.EndToEnd.Tests;

/// <summary>Reports a minute apart from <paramref name="start"/>, whose one sample is the number of the minute.</summary>
internal sealed class Samples(long start)
{
    /// <returns>Null if the Head is gone.</returns>
    public async Task<HttpStatusCode?> PostAsync(HeadProcess head, string host, int minute, string more = "")
    {
        using var report = new StringContent($"""
            <arg:report xmlns:arg="urn:argus:report:1" host="{host}" heartbeat="120" time="{start + (minute * 60)}">
              <arg:probe name="queue"><n arg:datasource="n">{minute}</n>{more}</arg:probe>
            </arg:report>
            """);
        try
        {
            using var response = await head.Client.PostAsync("/store", report);
            return response.StatusCode;
        }
        catch (Exception error) when (error is HttpRequestException or SocketException)
        {
            return null;
        }
    }

    /// <summary>A sample covers the minute before it, so the first only opens the series.</summary>
    public async Task AssertStoredAsync(HeadProcess head, string host, int count) =>
        Assert.Equal(
            Enumerable.Range(1, count - 1).Select(minute => (double?)minute), await ReadAsync(head, host, "queue.n", count));

    public async Task<IEnumerable<double?>> ReadAsync(HeadProcess head, string host, string dataSource, int count)
    {
        var end = start + ((count - 1) * 60);
        var series = await head.GetJsonAsync($"/api/v1/series?host={host}&datasource={dataSource}&from={start}&to={end}&step=60");
        return series["points"]!.AsArray().Select(point => (double?)point![1]).SkipWhile(value => value is null).Take(count - 1);
    }
}

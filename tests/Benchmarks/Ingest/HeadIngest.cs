using Microsoft.Data.Sqlite;
using Xunit;

namespace Argus.Benchmarks.Ingest;

internal static class HeadIngest
{
    /// <summary>With the default configuration and an Eye's token, as on a real network.</summary>
    public static async Task<IngestCost> RunAsync(Workload work)
    {
        using var data = new TempFolder();
        var token =
            (await ChildProcess.RunAsync(Checkout.Head, "token", "add", "fleet", "--role", "admin", "--data", data.Path)).Output
                .Trim();
        return await IngestCost.OfAsync(work, data.Path, async () =>
        {
            using var head = await HeadProcess.StartAsync(data.Path, "--no-eye");
            head.Client.DefaultRequestHeaders.Authorization = new("Bearer", token);
            await Senders.PostAsync(work, work.WriteReport, head.Client, "/store");
            await VerifyAsync(head, work);
            Assert.Equal(0, (await head.Process.StopAsync()).ExitCode);

            // A stop folds only for so long, and what it left is work that must be counted.
            while (!IsFolded(data.PathOf("argus.db")))
            {
                using var again = await HeadProcess.StartAsync(data.Path, "--no-eye");
                await again.Process.StopAsync();
            }
        });
    }

    /// <summary>A value for each step, and an average, a minimum and a maximum for each five minutes and each hour.</summary>
    public static double StoredValues(Workload work) =>
        (double)work.Hosts * work.Series * (work.Minutes + 3 * (work.Minutes / 5 + work.Minutes / 60));

    private static async Task VerifyAsync(HeadProcess head, Workload work)
    {
        Assert.Contains($"argus_samples_total {work.Samples}\n", await head.Client.GetStringAsync("/metrics"));
        if (work is EyeWorkload)
        {
            Assert.NotEmpty((await head.GetJsonAsync("/api/v1/alerts?trigger=disk-full")).AsArray());
        }
        else if (!work.IsOffStep)
        {
            var series = await head.GetJsonAsync(
                $"/api/v1/series?host=host1&datasource=p.s2&from={work.Start}&to={work.TimeOf(1, work.Minutes - 1)}&step=60");
            Assert.Equal(
                Enumerable.Range(1, work.Minutes - 1).Select(minute => (double?)Workload.Value(1, 2, minute)),
                series["points"]!.AsArray().Select(point => (double?)point![1]).TakeLast(work.Minutes - 1));
        }
    }

    private static bool IsFolded(string database)
    {
        using var connection = new SqliteConnection($"Data Source={database};Pooling=false");
        connection.Open();
        using var count = new SqliteCommand("SELECT count(*) FROM SeriesJournal", connection);
        return count.ExecuteScalar() is 0L;
    }
}

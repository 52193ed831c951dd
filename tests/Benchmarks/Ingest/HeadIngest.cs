using Microsoft.Data.Sqlite;
using Xunit;

namespace Argus.Benchmarks.Ingest;

internal static class HeadIngest
{
    /// <summary>With the default triggers and a token, as on a real network. Each of a fleet of Eyes has its own.</summary>
    /// <param name="config">Null for none.</param>
    public static async Task<IngestCost> RunAsync(Workload work, string? config = null)
    {
        using var data = new TempFolder();
        var admin = await FleetTokens.CreateAsync(data.Path, work is EyeWorkload ? work.Hosts : 0);
        if (config is not null)
        {
            data.Write("argus-config.xml", config);
        }

        return await IngestCost.OfAsync(work, data.Path, async () =>
        {
            using var head = await HeadProcess.StartAsync(data.Path, "--no-eye");
            head.Client.DefaultRequestHeaders.Authorization = new("Bearer", admin);
            await Senders.PostAsync(work, work.WriteReport, head.Client, "/store", work is EyeWorkload ? FleetTokens.Of : null);
            await VerifyAsync(head, work);
            Assert.Equal(0, (await head.Process.StopAsync()).ExitCode);

            // A stop compacts only for so long, and what it left is work that must be counted.
            while (Count(data.Path, "ReportLog") > 1)
            {
                using var again = await HeadProcess.StartAsync(data.Path, "--no-eye");
                await again.Process.StopAsync();
            }

            Assert.True(config is null || Count(data.Path, "SeriesBlocks") > 0, "Nothing was folded.");
        });
    }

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

    private static long Count(string data, string table)
    {
        using var database = FleetTokens.Open(data);
        using var count = new SqliteCommand($"SELECT count(*) FROM {table}", database);
        return (long)count.ExecuteScalar()!;
    }
}

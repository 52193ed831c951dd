using Argus.Head.Flows.Stores;
using Argus.Head.Tests.Flows.Intake;
using static Argus.Head.Tests.Flows.Intake.Batches;

namespace Argus.Head.Tests.Flows.Stores;

public class DamagedStoreTests
{
    [Theory]
    [InlineData("format", "empty")]
    [InlineData("flows.duckdb", "gone")]
    [InlineData("flows.duckdb", "half")]
    [InlineData("flows.duckdb", "first bit")]
    public async Task The_status_page_names_the_file_and_Eyes_keep_their_flows(string name, string harm)
    {
        await using var head = await TestHead.StartAsync();
        Assert.Equal("200", await head.Client.PostBatchAsync(Of(Flow())));
        await head.StopAsync();
        var file = head.Folder.PathOf("flow-store/" + name);
        FileDamage.Do(harm, file);

        var verified = await HeadCommand.RunAsync("verify", "--data", head.Folder.Path);
        Assert.Equal(1, verified.ExitCode);
        Assert.Matches($"{file} is (missing or )?damaged; ", verified.Output);
        Assert.Empty(Directory.GetDirectories(head.Folder.Path, "*.partial"));

        await head.RestartAsync();
        await Eventually.True(
            () =>
            {
                head.Time.Advance(TimeSpan.FromMinutes(1));
                return head.Get<FlowStores>().Failure is not null;
            },
            "the maintenance");

        Assert.Matches($"Flows cannot be kept: .*{file} is (missing or )?damaged; ", await head.GetTextAsync("/status"));
        Assert.StartsWith("503", await head.Client.PostBatchAsync(Of(Flow())));
    }
}

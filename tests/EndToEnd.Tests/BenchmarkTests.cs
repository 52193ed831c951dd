using Argus.Benchmarks.Measuring;

namespace Argus.EndToEnd.Tests;

public sealed class BenchmarkTests
{
    // The other two are the same code at another size.
    public static TheoryData<string> Names => [.. RunCommand.All.Keys.Except(["flow-store-50", "growth"])];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Each_benchmark_runs_at_a_tiny_size(string name)
    {
        Prerequisite.Linux();
        var figures = await RunCommand.All[name](isTiny: true).ToListAsync(TestContext.Current.CancellationToken);
        Assert.NotEmpty(figures);
        Assert.All(figures, figure => Assert.True(double.IsFinite(figure.Ours), figure.ToString()));
    }
}

namespace Argus.EndToEnd.Tests;

public sealed class HeadCommandLineTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--help", 0, "Examples:")]
    [InlineData("--version", 0, @"^\d+\.\d+\.\d+")]
    [InlineData("--nonsense", 2, "--nonsense")]
    [InlineData("--urls 8420", 2, "http://127.0.0.1:8420")]
    [InlineData("--name \t", 2, "--name takes 1 to")]
    [InlineData("--tag a --tag b\tc", 2, "a tag is one word")]
    [InlineData("--config missing.xml", 1, "missing.xml: error: there is no such file")]
    public async Task Answers_with_the_right_status_on_the_right_stream(string arguments, int status, string pattern)
    {
        var result = await ChildProcess.RunAsync(Checkout.Head, arguments.Split(' '));

        Assert.Equal(status, result.ExitCode);
        Assert.Matches(pattern, status == 0 ? result.Output : result.Errors);
        Assert.Empty(status == 0 ? result.Errors : result.Output);
    }

    [Fact]
    public async Task A_busy_port_or_a_bad_data_folder_is_one_clear_line()
    {
        using var first = await HeadProcess.StartAsync(_folder.PathOf("first"), "--no-eye");

        var busy = await ChildProcess.RunAsync(
            Checkout.Head, "--no-eye", "--data", _folder.PathOf("second"), "--urls", first.Url);
        var file = await ChildProcess.RunAsync(
            Checkout.Head, "--no-eye", "--data", _folder.Write("file", ""), "--urls", "http://127.0.0.1:0");

        Assert.Equal((1, 1), (busy.ExitCode, file.ExitCode));
        Assert.Matches(@"\Aargus-head: cannot listen on .*\n\z", busy.Errors);
        Assert.Matches(@"\Aargus-head: cannot use the data folder .*\n\z", file.Errors);
    }
}

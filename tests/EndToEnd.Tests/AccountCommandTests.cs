using System.Net;

namespace Argus.EndToEnd.Tests;

public class AccountCommandTests
{
    [Fact]
    public async Task A_running_head_follows_the_command_line_at_once()
    {
        using var data = new TempFolder();
        using var head = await HeadProcess.StartAsync(data.Path, "--no-eye");

        var token = (await RunAsync("token add web --role eye --hosts web*")).Output;
        Assert.Matches(@"^argus_\w{40}\r?\n$", token);
        Assert.Equal(HttpStatusCode.Unauthorized, await PostAsync());
        head.Client.DefaultRequestHeaders.Authorization = new("Bearer", token.Trim());
        Assert.Equal(HttpStatusCode.OK, await PostAsync());
        Assert.StartsWith("web\teye\tweb*\t", (await RunAsync("token list")).Output, StringComparison.Ordinal);
        Assert.Equal(0, (await RunAsync("token revoke web")).ExitCode);
        Assert.Equal(HttpStatusCode.Unauthorized, await PostAsync());

        Assert.Equal(0, (await RunAsync("user add admin --role admin", "long enough\n")).ExitCode);
        var refused = await RunAsync("user password admin", "short\n");
        Assert.Equal((1, "argus-head: A password must have 8 to 1024 characters."), (refused.ExitCode, refused.Errors.Trim()));
        Assert.Equal(2, (await RunAsync("user add other --role eye")).ExitCode);

        Task<ProcessResult> RunAsync(string command, string input = "") =>
            ChildProcess.RunAsync(Checkout.Head, [.. command.Split(' '), "--data", data.Path], input);

        async Task<HttpStatusCode> PostAsync() =>
            (await head.Client.PostAsync("/store", new StringContent("""<report host="web1"/>"""))).StatusCode;
    }
}

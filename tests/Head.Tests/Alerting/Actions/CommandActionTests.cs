using System.Net;
using System.Text.Json.Nodes;
using Argus.Head.Platform.Access;
using Argus.Head.Tests.Alerting.Alerts;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Actions;

public sealed class CommandActionTests
{
    [Fact]
    public async Task Values_arrive_untouched_by_environment_and_standard_input()
    {
        await using var head = await StartAsync("""cat > input; env > variables; printf '%s|' "$@" > arguments""");
        await head.StoreAsync(Disks("web1", ("/$(echo é); '", 95)));
        await head.DrainAsync();

        const string Info = "/$(echo é); ' is 95% full";
        var variables = File.ReadAllLines(head.Folder.PathOf("variables")).ToHashSet();
        Assert.Equal(Info, (string)JsonNode.Parse(File.ReadAllText(head.Folder.PathOf("input")))!["info"]!);
        Assert.Superset(
            new HashSet<string> { $"ARGUS_INFO={Info}", "ARGUS_KIND=raised", "ARGUS_HOST=web1", "ARGUS_ID=1", "ARGUS_VIA=" },
            variables);
        Assert.DoesNotContain(variables, line => line.StartsWith("DOTNET_", StringComparison.Ordinal));
        Assert.Equal("two words|$HOME|", File.ReadAllText(head.Folder.PathOf("arguments")));
    }

    [Fact]
    public async Task A_failure_quotes_the_program()
    {
        await using var head = await StartAsync("echo no signal >&2; exit 3");
        await head.StoreAsync(Disks("web1", ("/var", 95)));
        Assert.Equal("page exited with status 3: no signal", await head.FailureAsync());
    }

    [Fact]
    public async Task The_deadline_ends_the_program()
    {
        await using var head = await StartAsync("echo $$ > pid; exec sleep 600", "<timeout>1s</timeout>");
        using var response = await head.Client.PostAsync("/api/v1/actions/run/test", null);
        Assert.Contains("no answer within 1 s", await response.Content.ReadAsStringAsync());
        await Eventually.True(
            () => !Directory.Exists($"/proc/{File.ReadAllText(head.Folder.PathOf("pid")).Trim()}"), "the program to end");
    }

    [Fact]
    public async Task Only_the_file_on_disk_chooses_a_program_and_only_from_the_folder()
    {
        await using var head = await StartAsync("true");
        var edited = File.ReadAllText(head.ConfigFile).Replace("two words", "others", StringComparison.Ordinal);
        using var response = await (await head.TokenClientAsync(Role.Admin))
            .PostAsync("/api/v1/config/check", new StringContent(edited));
        Assert.Equal(HttpStatusCode.UnprocessableEntity, response.StatusCode);
        Assert.Contains("only in the file on disk", await response.Content.ReadAsStringAsync());

        var outside = head.Folder.WriteScript("outside", "true");
        head.Folder.Write("commands/plain", "");
        Assert.All([outside, "../outside", "plain"], program => Assert.Null(head.Reload(Config(program, "")).Config));
    }

    private static string Config(string program, string more) =>
        $"<triggers>{Action("run", "CommandAction", $"<program>{program}</program><argument>two words</argument>"
            + "<argument>$HOME</argument>", more)}"
        + "<default-action>run</default-action></triggers>";

    private static async Task<TestHead> StartAsync(string script, string more = "")
    {
        Prerequisite.Linux();
        var head = await TestHead.StartAsync();
        head.Folder.WriteScript("commands/page", script);
        Assert.Empty(head.Reload(Config("page", more)).Problems);
        return head;
    }
}

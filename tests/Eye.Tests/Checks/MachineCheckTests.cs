using Argus.Eye.Probes.Checks;

namespace Argus.Eye.Tests.Checks;

public sealed class MachineCheckTests
{
    [Fact]
    public async Task Loopback_answers_a_ping()
    {
        Prerequisite.Tool("ping", "iputils-ping");
        Assert.Equal(0, (await Checking.ExpectAsync("ping 127.0.0.1", null)).Number("loss-percent"));
    }

    [Theory]
    [InlineData(1, "99", "up", 25)]
    [InlineData(1, "25", "up", 25)]
    [InlineData(2, "25", "down", 50)]
    [InlineData(4, "99", "down", 100)]
    public async Task Loss_is_measured_and_judged(int lost, string maxLoss, string state, double percent)
    {
        using var machine = new FixtureMachine();
        var probe = await PingCheck.Create(
            ["127.0.0.1", "--count", "4", "--max-loss", maxLoss],
            ".",
            machine.Context,
            (_, _, _) => Task.FromResult<TimeSpan?>(lost-- > 0 ? null : TimeSpan.FromMilliseconds(3))).ReadAsync();
        Assert.Equal((state, percent), (probe.Text("check/@state"), probe.Number("check/loss-percent")));
        Assert.Equal(percent < 100 ? "3" : "", probe.Text("check/response-ms"));
    }

    [Theory]
    [InlineData("java", 2, null)]
    [InlineData("java --command shop.jar", 1, null)]
    [InlineData("java --max 1", 2, "2 running, but expected at most 1")]
    [InlineData("java --min 3", 2, "2 running, but expected at least 3")]
    [InlineData("a-very-long-program-name", 1, null)]
    [InlineData("jav", 0, "0 running")]
    [InlineData("telnetd --max 0", 0, null)]
    public async Task Processes_are_counted(string arguments, int count, string? reason)
    {
        using var machine = new FixtureMachine();
        (string Stat, string Command)[] processes =
        [
            ("(java) S", "java\0-jar\0shop.jar\0"), ("(java) R", "/bin/java\0"), ("(java) Z", ""),
            ("(a-very-long-pro) S", "/opt/a-very-long-program-name\0"),
        ];
        foreach (var (index, process) in processes.Index())
        {
            machine.Files.Write($"proc/{index + 1}/stat", $"{index + 1} {process.Stat} 0");
            machine.Files.Write($"proc/{index + 1}/cmdline", process.Command);
            machine.Files.Write($"proc/{index + 1}/status", "VmRSS:\t 2 kB\n");
        }

        var check = await Checking.ExpectAsync($"process {arguments}", reason, machine.Context);
        Assert.Equal((count, count * 2048.0), ((int)check.Number("count"), check.Number("memory-bytes")));
    }

    [Fact]
    public async Task Hidden_processes_are_an_error()
    {
        using var machine = new FixtureMachine();
        Assert.Contains("cannot see all processes", (await Checking.RunAsync("process java", machine.Context)).Text("@error"));
    }
}

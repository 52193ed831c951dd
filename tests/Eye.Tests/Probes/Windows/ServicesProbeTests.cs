using System.Xml.Linq;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Windows.Services;
using Argus.Eye.Shared.Windows;
using static Argus.Eye.Tests.Transforms.ReportToHtmlTests;

namespace Argus.Eye.Tests.Probes.Windows;

public sealed class ServicesProbeTests : IDisposable
{
    private const string Healths = "service/@*[local-name() = 'health']";

    private readonly FixtureMachine _machine = new();

    public void Dispose() => _machine.Dispose();

    [Theory]
    [InlineData("", "Automatic", "Running", 0, 60, "")]
    [InlineData("", "Automatic", "Stopped", 0, 60, "warning")]
    [InlineData("", "Automatic", "Stopped", 1067, 60, "critical")]
    [InlineData("", "Automatic", "Paused", 0, 60, "warning")]
    [InlineData("", "Automatic", "Stopped", 1077, 4, "ok")]
    [InlineData("", "Automatic", "Stopped", 1077, 6, "warning")]
    [InlineData("--grace 0", "Automatic", "Stopped", 1077, 0, "warning")]
    [InlineData("", "Delayed", "Stopped", 1077, 6, "ok")]
    [InlineData("", "Delayed", "Stopped", 1077, 11, "warning")]
    [InlineData("", "Delayed", "Stopped", 0, 60, "ok")]
    [InlineData("", "Delayed", "Stopped", 1067, 60, "warning")]
    [InlineData("", "Triggered", "Stopped", 1077, 60, "ok")]
    [InlineData("", "Triggered", "Stopped", 0, 60, "ok")]
    [InlineData("", "Triggered", "Stopped", 1066, 60, "warning")]
    [InlineData("", "Manual", "Stopped", 1067, 60, "")]
    [InlineData("--ignore SPOOL*", "Automatic", "Stopped", 1067, 60, "")]
    [InlineData("spooler", "Manual", "Running", 0, 60, "ok")]
    [InlineData("Print*", "Triggered", "Stopped", 0, 60, "critical")]
    [InlineData("spooler --ignore *", "Disabled", "Stopped", 1077, 60, "critical")]
    [InlineData("sp* --ignore spooler", "Automatic", "Stopped", 0, 60, "")]
    [InlineData("typo", "Automatic", "Running", 0, 60, "critical")]
    public async Task A_service_is_judged_by_how_it_starts_and_how_it_ended(
        string line, string mode, string state, int exitCode, int minutesSinceBoot, string health)
    {
        var service = Spooler(Enum.Parse<ServiceState>(state), exitCode);
        Assert.Equal(health, (await RunAsync(line, minutesSinceBoot, Enum.Parse<StartMode>(mode), service)).Text(Healths));
    }

    [Fact]
    public async Task A_service_that_keeps_starting_alerts_across_single_runs()
    {
        Assert.Equal("ok", (await Starting(60)).Text(Healths));
        Assert.Equal("ok", (await Starting(64)).Text(Healths));
        var html = Render(Probe(string.Concat((await Starting(66)).Nodes()), "services"));
        Assert.Equal(["warning", "starting", "automatic", "Print Spooler has been starting for 6 min"], html.Texts("//td"));

        await RunAsync("", 67, StartMode.Automatic, Spooler(ServiceState.Running));
        Assert.Equal("ok", (await Starting(68)).Text(Healths));

        Task<XElement> Starting(int minutes) => RunAsync("", minutes, StartMode.Automatic, Spooler(ServiceState.Starting));
    }

    [Fact]
    public async Task Services_that_stop_by_themselves_or_belong_to_a_user_are_no_alarm()
    {
        var stopped = Spooler(ServiceState.Stopped);
        var ofUser = stopped with { Name = "OneSyncSvc_3f2a1", Status = stopped.Status with { Type = 0xE0 } };
        Assert.Equal(
            ["ok"], (await RunAsync("", 60, StartMode.Automatic, stopped with { Name = "sppsvc" }, ofUser)).Texts(Healths));
    }

    [Fact]
    public async Task What_cannot_be_seen_is_said()
    {
        Assert.Contains(
            "may not read: Spooler", (await RunAsync("", 60, StartMode.Unknown, Spooler(ServiceState.Stopped))).Value);
        await Assert.ThrowsAsync<ProbeException>(() => RunAsync("", 60, StartMode.Automatic));
        Assert.StartsWith(
            "--grace takes", Assert.Throws<ProbeException>(() => ServicesOptions.Parse(["--grace=x"], ".")).Message);
    }

    private static WindowsService Spooler(ServiceState state, int exitCode = 0) =>
        new("Spooler", "Print Spooler", new(ServiceStatus.OwnProcess, state, ExitCode: exitCode));

    private Task<XElement> RunAsync(string line, int minutesSinceBoot, StartMode mode, params WindowsService[] services) =>
        new ServicesProbe(
            ServicesOptions.Parse(SystemRoot.Fields(line), "."), _machine.Context with { StatePath = _machine.Files.PathOf("s") },
            () => [.. services], _ => mode, () => TimeSpan.FromMinutes(minutesSinceBoot)).ReadAsync();
}

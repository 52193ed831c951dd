using System.Net;
using System.Net.Sockets;
using System.Xml.Linq;
using Argus.Eye.Probes;
using Argus.Eye.Tests.Checks;

namespace Argus.Eye.Tests.Probes.Servers;

/// <summary>A folder, the servers that a test starts in it, and the variables that it sets. All end with the test.</summary>
internal sealed class ServerBench : IDisposable
{
    private readonly List<ChildProcess> _processes = [];
    private readonly Dictionary<string, string?> _variables = [];

    public ServerBench()
    {
        Prerequisite.Linux();
        if (!OperatingSystem.IsWindows())
        {
            // Servers give up root.
            File.SetUnixFileMode(Files.Path, (UnixFileMode)0b111_111_111);
        }
    }

    public TempFolder Files { get; } = new();

    public ProbeContext Context => new(new SystemRoot(Files.Path), TimeProvider.System) { StatePath = Files.PathOf("state") };

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static async Task<string> RunAsync(params string[] command)
    {
        var run = await ChildProcess.RunAsync(command[0], command[1..]);
        Assert.True(run.ExitCode == 0, run.Output + run.Errors);
        return run.Output.Trim();
    }

    public ChildProcess Start(params string[] command)
    {
        _processes.Add(new(command[0], command[1..]));
        return _processes[^1];
    }

    public void Set(string variable, string? value)
    {
        _variables.TryAdd(variable, Environment.GetEnvironmentVariable(variable));
        Environment.SetEnvironmentVariable(variable, value);
    }

    /// <summary>Puts a script in the place of a program.</summary>
    public void Fake(string program, string script)
    {
        Files.WriteScript($"bin/{program}", $"cd {Files.Path}\n{script}");
        Set("PATH", $"{Files.PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}");
    }

    /// <summary>One run, as from cron: only the state file is left of the last.</summary>
    public async Task<XElement> ReadAsync(string line, ProbeContext? context = null)
    {
        var result = await Checking.Create(line, context ?? Context).RunAsync(CancellationToken.None);
        result.Commit?.Invoke();
        return XElement.Parse(result.Element.ToString());
    }

    public async Task<string> ErrorAsync(string line) =>
        (await Assert.ThrowsAsync<ProbeException>(() => ReadAsync(line))).Message;

    /// <summary>Waits for a server to come into a state, such as "critical: the reason".</summary>
    public async Task<XElement> UntilAsync(string line, string state, string condition = "true()")
    {
        var end = DateTime.UtcNow + Eventually.Deadline;
        while (true)
        {
            var probe = await ReadAsync(line);
            if (probe.Is("server", state) && probe.Text($"boolean(server[{condition}])") == "true")
            {
                return probe;
            }

            Assert.True(DateTime.UtcNow < end, $"expected {state} and {condition}, but got {probe}");
            await Task.Delay(250);
        }
    }

    public void Dispose()
    {
        _processes.ForEach(process => process.Dispose());
        foreach (var (name, value) in _variables)
        {
            Environment.SetEnvironmentVariable(name, value);
        }

        Files.Dispose();
    }
}

internal static class HealthQueries
{
    /// <param name="state">A health, and perhaps a colon and part of the reason.</param>
    public static bool Is(this XElement probe, string path, string state) =>
        state.Split(": ", 2) is var parts && probe.Text($"{path}/@*[local-name() = 'health']") == parts[0]
        && probe.Text($"{path}/@*[local-name() = 'reason']").Contains(parts.ElementAtOrDefault(1) ?? "");

    public static XElement Expect(this XElement probe, string path, string state)
    {
        Assert.True(probe.Is(path, state), $"expected {state} at {path}, but got {probe}");
        return probe;
    }
}

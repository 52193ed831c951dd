using System.IO.Enumeration;
using System.Net.Sockets;
using System.Text;
using Argus.Eye.Probes.Systemd;

namespace Argus.Eye.Tests.Probes;

/// <summary>What the probe remembers over hours, against a stand-in for the bus. ServiceUnitTests has the real systemd.</summary>
public sealed class SystemdProbeTests : IDisposable
{
    private readonly FixtureMachine _machine = new();
    private readonly Dictionary<string, string[]> _units = [];
    private readonly Dictionary<string, string> _properties = [];
    private readonly Socket _bus;

    public SystemdProbeTests()
    {
        Prerequisite.Linux();
        _machine.Files.Write("run/systemd/system/x", "");
        Directory.CreateDirectory(_machine.Files.PathOf("run/dbus"));
        _bus = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        _bus.Bind(new UnixDomainSocketEndPoint(_machine.Files.PathOf("run/dbus/system_bus_socket")));
        _bus.Listen();
    }

    public void Dispose()
    {
        _bus.Dispose();
        _machine.Dispose();
    }

    [Theory]
    [InlineData("activating", "start")]
    [InlineData("active", "running")]
    public async Task A_timers_failure_stays_until_a_run_succeeds(string state, string subState)
    {
        (_units["nightly.timer"], _properties["nightly.timer Unit"]) = (["active", "waiting"], "backup.service");
        _units["backup.service"] = ["failed", "failed"];
        Assert.Equal(["backup.service warning: its timer's last run failed"], await FaultsAsync(0));
        _units["backup.service"] = [state, subState];
        string[] held = ["backup.service warning: its timer's last run failed, and the next has not yet succeeded"];
        Assert.Equal(held, await FaultsAsync(1));
        Assert.Equal(held, await FaultsAsync(60));
        _units.Remove("backup.service");
        Assert.Empty(await FaultsAsync(1));
        _units["backup.service"] = [state, subState];
        Assert.Empty(await FaultsAsync(1));
    }

    [Fact]
    public async Task A_lasting_instance_that_stops_is_missed_for_a_day()
    {
        _units["db@a.service"] = _units["db@b.service"] = _units["db@c.service"] = ["active", "running"];
        _properties["db@b.service UnitFileState"] = "enabled-runtime";
        await FaultsAsync(0, "db@*");
        _units.Remove("db@b.service");
        Assert.Equal(["db@b.service critical: it was running, and has stopped"], await FaultsAsync(10, "db@*"));
        _units["db@b.service"] = ["active", "running"];
        Assert.Empty(await FaultsAsync(1, "db@*"));

        _units.Remove("db@b.service");
        _units.Remove("db@c.service");
        Assert.Equal(2, (await FaultsAsync(1, "db@*")).Length);
        Assert.Equal(
            ["db@c.service critical: it was running, and has stopped"], await FaultsAsync(23 * 60, "db@*", "--ignore", "db@b"));
        Assert.Empty(await FaultsAsync(60, "db@*"));
    }

    [Fact]
    public async Task Connections_jobs_and_brief_instances_may_end()
    {
        (_units["sshd.socket"], _units["job@1.timer"]) = (["active", "listening"], ["active", "running"]);
        _units["sshd@1-22.service"] = _units["job@1.service"] = _units["user@1000.service"] = ["active", "running"];
        (_units["once@1.service"], _units["db@a.service"]) = (["activating", "start"], ["active", "running"]);
        await FaultsAsync(0, "*@*");
        _units["brief@1.service"] = ["active", "running"];
        await FaultsAsync(120, "*@*");
        _units.Clear();
        _units["job@1.timer"] = ["active", "waiting"];
        _units["db@a.service"] = ["active", "running"];
        Assert.Empty(await FaultsAsync(1, "*@*"));
    }

    private static void Align(BinaryWriter writer, int size) => writer.Write(new byte[-writer.BaseStream.Position & (size - 1)]);

    private static void Write(BinaryWriter writer, params string[] texts)
    {
        foreach (var text in texts)
        {
            Align(writer, 4);
            writer.Write(text.Length);
            writer.Write(Encoding.UTF8.GetBytes(text + '\0'));
        }
    }

    private async Task<string[]> FaultsAsync(int minutesLater, params string[] arguments)
    {
        _machine.Time.Advance(TimeSpan.FromMinutes(minutesLater));
        var serving = ServeAsync();
        var probe = await _machine.CronAsync(["systemd", .. arguments]);
        await serving;
        return probe.Faults();
    }

    private async Task ServeAsync()
    {
        await using var stream = new NetworkStream(await _bus.AcceptAsync(), ownsSocket: true);
        await stream.ReadExactlyAsync(new byte["\0AUTH EXTERNAL\r\nDATA\r\nBEGIN\r\n".Length]);
        await stream.WriteAsync("DATA\r\nOK 1\r\n"u8.ToArray());
        var start = new byte[BusReply.FixedBytes];
        while (await stream.ReadAtLeastAsync(start, start.Length, throwOnEndOfStream: false) > 0)
        {
            var rest = new byte[BusReply.LengthOf(start) - start.Length];
            await stream.ReadExactlyAsync(rest);

            // Each text follows its length, whose last byte is 0, and ends with a 0.
            await stream.WriteAsync(Answer(BitConverter.ToInt32(start, 8), Encoding.Latin1.GetString(rest).Split('\0')));
        }
    }

    private byte[] Answer(int serial, string[] words)
    {
        using var message = new MemoryStream();
        using var writer = new BinaryWriter(message);
        var isGet = words.Contains("Get");
        var value = isGet ? _properties.GetValueOrDefault($"{Array.Find(words, _units.ContainsKey)} {words[^2]}") : null;
        writer.Write([(byte)'l', (byte)(isGet && value is null ? 3 : 2), 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 8, 0, 0, 0]);
        writer.Write([5, 1, (byte)'u', 0, .. BitConverter.GetBytes(serial)]);
        if (isGet)
        {
            writer.Write(value is null ? [] : "\u0001s\0"u8);
            Write(writer, value ?? "no such property");
        }
        else
        {
            writer.Write(0L);
            var patterns = Array.FindAll(words, word => word.Length > 1 && word.Contains('*'));
            foreach (var (name, states) in _units.Where(unit => words.Contains(unit.Value[0]) && (patterns.Length == 0
                || patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, unit.Key)))))
            {
                Align(writer, 8);
                Write(writer, name, "", "loaded", states[0], states[1], "", name);
                Align(writer, 4);
                writer.Write(0);
                Write(writer, "", "/");
            }

            message.Position = 24;
            writer.Write((int)message.Length - 32);
        }

        message.Position = 4;
        writer.Write((int)message.Length - 24);
        return message.ToArray();
    }
}

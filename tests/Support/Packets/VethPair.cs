using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using Xunit;

namespace Argus.Support.Packets;

/// <summary>A network namespace with two joined interfaces, which carry nothing but what is replayed.</summary>
public sealed class VethPair : IDisposable
{
    public const string Wire = "wire";
    public const string Mirror = "mirror";

    public const string Create = $"ip link add {Wire} mtu 9000 type veth peer name {Mirror} mtu 9000 && ip link set {Wire} up"
        + $" && ip link set {Mirror} up && until ip link show {Mirror} | grep -q 'state UP'; do sleep 0.05; done";

    // Without IPv6 the kernel sends nothing of its own.
    private const string Quiet = "{ [ ! -d /proc/sys/net/ipv6 ] || echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6; }";

    private readonly ChildProcess _holder =
        new("unshare", ["--net", "sh", "-c", $"{Quiet} && ip link set lo up && {Create} && echo ready && exec cat"]);

    private readonly List<Socket> _forwarded = [];

    private VethPair()
    {
    }

    private string Namespace => $"/proc/{_holder.Id}/ns/net";

    public static async Task<VethPair> CreateAsync()
    {
        Prerequisite.Linux();
        Prerequisite.Tool("ip", "iproute2");
        Prerequisite.Tool("tcpreplay", "tcpreplay");
        Prerequisite.Tool("nsenter", "util-linux");
        var pair = new VethPair();
        await Eventually.True(() => pair._holder.HasExited || pair._holder.Output.Length > 0, "the namespace");
        if (pair._holder.HasExited)
        {
            pair.Dispose();
            Assert.Skip("needs root, network namespaces and veth");
        }

        return pair;
    }

    public ChildProcess Start(string program, params string[] arguments) =>
        new("nsenter", [$"--net={Namespace}", program, .. arguments]);

    /// <summary>Gives what the command printed.</summary>
    public async Task<string> RunAsync(string command)
    {
        using var shell = Start("sh", "-c", command);
        var result = await shell.WaitAsync();
        Assert.True(result.ExitCode == 0, result.ToString());
        return result.Output;
    }

    public Task<string> ReplayAsync(string capture, string options = "--topspeed") =>
        RunAsync($"{Prerequisite.Tool("tcpreplay", "tcpreplay")} --no-flow-stats {options} -i {Wire} '{capture}'");

    /// <summary>Makes a TCP port of this machine's loopback reachable at the same address inside.</summary>
    public async Task ForwardAsync(int port)
    {
        var address = new IPEndPoint(IPAddress.Loopback, port);

        // A socket belongs to the namespace of the thread that made it.
        var listener = await Task.Factory.StartNew(
            () =>
            {
                using var target = File.OpenHandle(Namespace);
                Assert.Equal(0, EnterNamespace(target, 0));
                return new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            },
            CancellationToken.None, TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
            TaskScheduler.Default);
        _forwarded.Add(listener);
        listener.Bind(address);
        listener.Listen();
        _ = AcceptAsync(listener, address);
    }

    public void Dispose()
    {
        _forwarded.ForEach(listener => listener.Dispose());
        _holder.Dispose();
    }

    private static async Task AcceptAsync(Socket listener, IPEndPoint address)
    {
        while (true)
        {
            _ = RelayAsync(await listener.AcceptAsync(), address);
        }
    }

    private static async Task RelayAsync(Socket accepted, IPEndPoint address)
    {
        using var inside = new NetworkStream(accepted, ownsSocket: true);
        using var outside = new TcpClient(AddressFamily.InterNetwork);
        await outside.ConnectAsync(address);
        await Task.WhenAny(inside.CopyToAsync(outside.GetStream()), outside.GetStream().CopyToAsync(inside));
    }

    [DllImport("libc", EntryPoint = "setns")]
    private static extern int EnterNamespace(SafeHandle file, int type);
}

using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Argus.Benchmarks.Measuring;
using Argus.Support.Packets;
using Xunit;

namespace Argus.Benchmarks.Flows;

/// <summary>Packets for each second of a meter's processor time, from a file to nfcapd; its memory; and its live rate.</summary>
internal static class MeterBenchmark
{
    private const int EthernetHeader = 14;

    public static async IAsyncEnumerable<Figure> RunAsync(bool isTiny)
    {
        var softflowd = Prerequisite.Tool("softflowd", "softflowd");
        using var folder = new TempFolder();
        foreach (var (name, largest) in new[] { ("full", 1448), ("small", 64) }.Take(isTiny ? 1 : 2))
        {
            var (load, bytes) = (new PacketLoad(isTiny ? 1000 : 3_000_000, largest), 0L);
            var file = PcapFile.Write(
                folder.PathOf("load.pcap"), load.Frames().Where(frame => (bytes += frame.Length - EthernetHeader) > 0));
            var (ours, peer) = (new List<double>(), new List<double>());
            for (var round = 0; round < (isTiny ? 1 : 5); round++)
            {
                ours.Add(await RateAsync(Checkout.Eye, target => ["flows", "meter", file, "--export", target]));
                peer.Add(await RateAsync(softflowd, target => ["-d", "-r", file, "-n", target, "-v", "10", "-c", "none"]));
            }

            yield return new($"Metering {name} packets, {bytes / load.Packets} bytes on average", Median(ours),
                "million packets per CPU second")
            {
                Peer = ("softflowd", Median(peer)),
                AtLeast = 3,
            };

            // A round is run again if nfcapd's buffer overflowed.
            async Task<double> RateAsync(string program, Func<string, string[]> arguments, int tries = 3)
            {
                using var nfcapd = new Nfcapd();
                var seconds = 0.0;
                await nfcapd.Port.SendAsync(async target =>
                {
                    var before = Usage.EndedChildrenSeconds();
                    var run = await ChildProcess.RunAsync(program, arguments($"{target}"));
                    seconds = Usage.EndedChildrenSeconds() - before;
                    Assert.True(run.ExitCode == 0, run.Errors);
                });
                await nfcapd.StopAsync();
                var totals = await nfcapd.TotalsAsync();
                if (totals.Packets < load.Packets && tries > 1)
                {
                    return await RateAsync(program, arguments, tries - 1);
                }

                Assert.Equal((program, (long)load.Packets, bytes), (program, totals.Packets, totals.Bytes));
                return load.Packets / seconds / 1e6;
            }
        }

        yield return await MemoryAsync(folder, isTiny ? 1000 : 1_000_000);
    }

    /// <summary>tcpreplay sends as fast as it can, and then at half the rate until nothing is dropped.</summary>
    public static async IAsyncEnumerable<Figure> RunLiveAsync(bool isTiny)
    {
        using var folder = new TempFolder();
        using var pair = await VethPair.CreateAsync();
        var (load, loops) = (new PacketLoad(isTiny ? 1000 : 1_000_000, LargestPayload: 64), isTiny ? 1 : 10);
        var file = PcapFile.Write(folder.PathOf("load.pcap"), load.Frames());
        var probes = folder.Write("probes", $"flows --capture {VethPair.Mirror}\n");
        for (var pace = "--topspeed"; ;)
        {
            using var eye = pair.Start(Checkout.Eye, "--print", "-c", probes, "--every", "1");
            await Eventually.True(() => Latest(eye) is not null, "the Eye to capture");
            var before = eye.CpuSeconds();
            var sent = await pair.ReplayAsync(file, $"{pace} --preload-pcap --loop {loops}");
            var rate = double.Parse(Regex.Match(sent, @"([\d.]+) pps").Groups[1].Value, CultureInfo.InvariantCulture);
            await Eventually.True(() => Count("packets") + Count("dropped") == (long)loops * load.Packets, "the last packet");
            if (Count("dropped") == 0)
            {
                yield return new($"Live capture without a drop{(pace == "--topspeed" ? ", at tcpreplay's top speed" : "")}",
                    rate / 1e6, "million packets a second");
                yield return new(
                    "Live capture", Count("packets") / (eye.CpuSeconds() - before) / 1e6, "million packets per CPU second");
                yield break;
            }

            pace = $"--pps {(int)rate / 2}";

            long Count(string name) => (long)Latest(eye)!.Descendants("capture").Single().Element(name)!;
        }
    }

    private static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);

    private static XElement? Latest(ChildProcess eye) =>
        eye.Output.Split("</arg:report>") is [.., var last, _] ? XElement.Parse(last.Trim() + "</arg:report>") : null;

    // Each flow has a name of its own, and none times out.
    private static async Task<Figure> MemoryAsync(TempFolder folder, int flows)
    {
        var file =
            PcapFile.Write(folder.PathOf("load.pcap"), microsecondsApart: 1, frames: Enumerable.Range(0, flows).Select(index =>
            Segment.Udp($"10.{index >> 16}.{index >> 8 & 255}.{index & 255}:40000", "192.0.2.53:53",
                FirstMessages.DnsQuestion($"host{index}.example.com")).Frame));
        var run = await ChildProcess.RunAsync(
            "sh", "-c", "\"$0\" -f %M \"$1\" flows meter \"$2\" | wc -l", Prerequisite.Tool("time", "time"), Checkout.Eye, file);
        Assert.Equal($"{flows}", run.Output.Trim());
        return new("Memory for a million flows of one packet",
            int.Parse(run.Errors.Trim().Split('\n')[^1], CultureInfo.InvariantCulture) / 1024.0, "MiB")
        {
            AtMost = 120,
        };
    }
}

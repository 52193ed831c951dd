using System.Text;
using Argus.Eye.Contracts.Flows;
using Argus.Eye.Flows.Exporting;
using Argus.Eye.Tests.Flows.Decoding;
using Microsoft.Extensions.Time.Testing;
using static Argus.Eye.Tests.Flows.Collecting.Traffic;

namespace Argus.Eye.Tests.Flows.Exporting;

public sealed class ExportTests
{
    private static readonly FlowRecord Plain =
        Flow("10.0.0.1", "10.0.0.2", 100) with { Start = Wire.ExportTime, End = Wire.ExportTime + 5 };

    private readonly FakeTimeProvider _time = new(DateTimeOffset.FromUnixTimeMilliseconds(Wire.ExportTime));
    private readonly List<byte[]> _messages = [];
    private readonly IpfixWriter _writer;

    public ExportTests() => _writer = new((message, _) => _messages.Add(message.ToArray()), _time);

    [Fact]
    public void Received_records_of_many_shapes_come_back_whole_in_messages_that_fit_a_path()
    {
        var random = new Random(5);
        FlowRecord[] flows = [.. Enumerable.Range(0, 5000).Select(_ => Plain with
        {
            Exporter = FlowAddress.V4(1), Format = FlowFormat.Ipfix,
            Destination = Maybe(Address("2001:db8::2"), Plain.Destination), Vlan = Maybe<ushort>(7),
            InInterface = Maybe(1u), OutInterface = Maybe(2u), SourceAs = Maybe(3u), DestinationAs = Maybe(4u),
            NextHop = Maybe(Address("10.9.9.9")),
            Event = Maybe(FirewallEvent.Denied), NatSource = Maybe(Address("192.0.2.9")), NatSourcePort = Maybe<ushort>(9),
            User = Maybe("zoë"),
            MergedFlows = Maybe(5u),
            Application = Maybe("tls"), ServerName = Maybe(new string('a', 253)),
        })];

        Array.ForEach(flows, flow => _writer.Add(flow));
        var bench = Decode();

        Assert.Equal(flows, bench.Flows);
        Assert.Equal((0L, 0L), (bench.Errors, bench.Decoder.Total.SequenceGaps));
        Assert.All(_messages, message => Assert.InRange(message.Length, 20, 1400));

        T Maybe<T>(T value, T otherwise = default!) => random.Next(2) == 0 ? value : otherwise;
    }

    [Fact]
    public void Counters_are_scaled_and_repeats_left_out_so_that_any_collector_has_our_totals()
    {
        _writer.Add(Plain with { Sampling = 10, ReverseBytes = 7, ReversePackets = 1 });
        _writer.Add(Plain with { IsRepeat = true });
        _writer.Add(Plain with { Twin = Twin.Yes });

        Assert.Equal([(1000UL, true), (70UL, true)], Decode().Flows.Select(flow => (flow.Bytes, flow.WasSampled)));
    }

    [Fact]
    public void A_collector_that_starts_late_gets_the_templates_within_ten_seconds()
    {
        _writer.Add(Plain);
        _writer.Flush();
        _messages.Clear();
        _time.Advance(TimeSpan.FromSeconds(10));
        _writer.Add(Plain);

        Assert.Single(Decode().Flows);
    }

    [Fact]
    public void A_text_cannot_end_its_NEMEA_field_or_line()
    {
        var lines = new List<byte>();
        var writer =
            new NemeaWriter(NemeaField.ParseAll("U=user,PROTOCOL", []), splits: false, (chunk, _) => lines.AddRange(chunk));

        writer.Add(Plain with { User = "a\",b\nc\\" });
        writer.Flush();

        Assert.Equal("\"a\"\",b c\\ \",6\n", Encoding.UTF8.GetString([.. lines]));
    }

    [Fact]
    public void A_CSV_file_always_starts_with_its_own_header_and_has_a_limit()
    {
        using var folder = new TempFolder();
        var path = folder.Write("flows.csv", "other\n1\n");
        using var target = new CsvFileTarget(path, [.. "head\n"u8], maxBytes: 10);
        (string, string) Write(string lines)
        {
            target.Write(Encoding.UTF8.GetBytes(lines));
            return (File.ReadAllText(path + ".1"), File.ReadAllText(path));
        }

        Assert.Equal(("other\n1\n", "head\n2\n"), Write("2\n"));
        Assert.Equal(("other\n1\n", "head\n2\n3\n"), Write("3\n"));
        Assert.Equal(("head\n2\n3\n", "head\n4\n"), Write("4\n"));
        File.Delete(path);
        Assert.Equal("head\n5\n", Write("5\n").Item2);
    }

    private DecoderBench Decode()
    {
        _writer.Flush();
        return _messages.Aggregate(new DecoderBench(), (bench, message) => bench.Send(message));
    }
}

using System.Reflection;
using System.Text;
using Argus.Eye.Contracts.Batches;
using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Intake;
using Argus.Head.Flows.Model;
using Argus.Head.Tests.Flows.Stores;
using CsCheck;
using static Argus.Head.Tests.Flows.Intake.Batches;

namespace Argus.Head.Tests.Flows.Intake;

public class BatchFormatTests
{
    private const long Day = 86_400_000;

    // Named elements have a test of their own, and the others serve only within the Eye.
    private static readonly string[] LeftOut =
        [nameof(FlowRecord.Elements), nameof(FlowRecord.IsMetered), nameof(FlowRecord.WasSampled), nameof(FlowRecord.Patterns)];

    // By reflection, so that a field which the record gains and the format lacks fails here.
    private static readonly FieldInfo[] Fields =
        [.. typeof(FlowRecord).GetFields().Where(field => !LeftOut.Contains(field.Name))];

    private static readonly NamedElement[] Elements = [NamedElement.Parse("site=1:string"), NamedElement.Parse("id=54")];

    [Fact]
    public Task Every_field_of_a_record_comes_back() => Gen
        .Frequency<FlowRecord>((1, Gen.Const(Flow())), (2, Gen.ULong.Uniform.Array[3 * Fields.Length + 2].Select(Filled)))
        .Repeated(1000).CheckAsync(flows =>
            ModelStore.AssertSame(flows.Select(flow => new StoredFlow(flow, "h", "", "", "")), Read(Of(flows))));

    [Fact]
    public void Named_elements_become_a_JSON_object() =>
        Assert.Equal(["""{"id":258,"site":"Zoë \"1\""}""", ""], Read(Packed(Rich())).Select(flow => flow.Elements));

    [Fact]
    public void The_direction_is_a_field_and_not_a_named_element()
    {
        FlowRecord[] flows =
        [
            Flow() with { Direction = ObservedAt.Ingress },
            Flow() with { Direction = ObservedAt.Egress, Twin = Twin.Yes | Twin.AddsOutInterface },
            Flow(),
        ];

        Assert.Equal(flows.Select(flow => (flow, "")), Read(Of(flows)).Select(flow => (flow.Record, flow.Elements)));
    }

    [Theory]
    [InlineData("flow.reverse_tcp_flags", "123", "too long")]
    [InlineData("flow.rtt_us", "12345", "too long")]
    [InlineData("flow.retransmissions", "12345", "too long")]
    [InlineData("flow.flows", "12345", "too long")]
    [InlineData("flow.labels", "", "labels")]
    [InlineData("flow.labels", "{\"a\":", "labels")]
    [InlineData("flow.labels", "[1]", "labels")]
    [InlineData("flow.labels", """{"a":{}}""", "labels")]
    [InlineData("flow.labels", """{"a":"\ud800"}""", "labels")]
    [InlineData("flow.labels", """{"A'":"b"}""", "labels")]
    [InlineData("flow.labels", """{"a":1,"b":1,"c":1,"d":1,"e":1,"f":1,"g":1,"h":1,"i":1}""", "labels")]
    public void An_extra_field_that_cannot_be_is_refused(string name, string value, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => Read(WithElement(name, value))).Message);

    [Fact]
    public void Labels_are_put_in_order_and_a_server_name_on_one_line()
    {
        Assert.Equal(
            """{"a":"1","b":"x"}""", Read(WithElement("flow.labels", """{ "b": "x", "a": 1 }"""))[0].Record.Labels!.Json);
        Assert.Equal("a b", Read(WithElement("flow.server_name", "a\r\nb"))[0].Record.ServerName);
    }

    [Fact]
    public void The_bytes_are_those_of_version_1()
    {
        var body = BodyOf([Flow() with { Start = 1, End = 3, Application = "a" }]);
        var header = new BatchHeader(new("00112233-4455-6677-8899-aabbccddeeff"), 7, 1, body.Written.Length, new(5, 6), "h");
        const string Missing = "80808080F0FF3F";
        string[] numbers = ["flow.direction", "flow.reverse_tcp_flags", "flow.rtt_us", "flow.retransmissions", "flow.flows"];
        static string Text(string name) => $"{name.Length:X2}{Convert.ToHexString(Encoding.UTF8.GetBytes(name))}";

        Assert.Equal(
            $"07{string.Concat(numbers.Select(name => Text(name) + "00"))}{Text("flow.server_name")}03{Text("flow.labels")}03"
            + $"CF8381808664 06 04 81808050 898480800C E807 02 06 {Missing} {Missing} {Missing} FE818050 80808080808080F83F 0161"
                .Replace(" ", ""),
            Convert.ToHexString(body.Written));
        var batch = Convert.ToHexString(header.Pack(body.Written, new()));
        Assert.Equal("41464C4201", batch[..10]);
        Assert.Equal(
            ($"00112233445566778899AABBCCDDEEFF 0700000000000000 01000000 {body.Written.Length:X2}000000 "
                + "0500000000000000 0600000000000000 0100 68").Replace(" ", ""),
            batch[18..120]);
    }

    [Fact]
    public void The_checksum_is_CRC_32C()
    {
        var batch = "AFLB.....123456789"u8.ToArray();
        BatchHeader.Seal(batch);
        Assert.Equal(0xE3069283, BitConverter.ToUInt32(batch, 5));
    }

    [Fact]
    public void Any_changed_bit_and_any_cut_is_refused()
    {
        var batch = Packed(Rich());
        for (var bit = 0; bit < 8 * batch.Length; bit++)
        {
            byte[] changed = [.. batch];
            changed[bit / 8] ^= (byte)(1 << bit % 8);
            Assert.True(Record.Exception(() => Read(changed)) is InvalidDataException or NewerBatchException, $"bit {bit}");
            Assert.Throws<InvalidDataException>(() => Read(batch[..(bit / 8)]));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Damage_under_a_right_checksum_is_refused_or_gives_sound_records(bool isBeforePacking)
    {
        var (body, tried, refused) = (Rich(), 0, 0);
        var packed = Packed(body);
        Damage.UpTo(3, (1, DamageKind.Overwrite)).Sample(iter: 5000, threads: 1, assert: edits =>
        {
            tried++;
            byte[] batch = isBeforePacking
                ? HeaderOf(body).Pack(Damage.Apply(body.Written.ToArray(), edits), new())
                : [.. packed[..9], .. Damage.Apply(packed[9..], edits)];
            BatchHeader.Seal(batch);
            try
            {
                // The route refuses larger bodies before it unpacks them.
                var flows = BatchHeader.Read(batch).BodyBytes <= 1 << 20 ? Read(batch) : [];
                Assert.All(
                    flows, flow => Assert.True(
                        flow.Record.Start <= flow.Record.End && flow.Record.End <= Now + Day && flow.Record.Sampling >= 1));
            }
            catch (InvalidDataException)
            {
                refused++;
            }
        });

        Assert.InRange(refused, tried / 5, tried - 1);
    }

    [Theory]
    [InlineData(-30 * Day, 0, -30 * Day)]
    [InlineData(299_000, 0, 299_000)]
    [InlineData(301_000, -5000, -5000)]
    [InlineData(-32 * Day, -5000, -5000)]
    [InlineData(-60 * Day, -60 * Day + 1000, -60 * Day)]
    [InlineData(-9000 * Day, -9000 * Day, 0)]
    [InlineData(9000 * Day, 9000 * Day, 0)]
    public void A_time_that_cannot_be_becomes_that_of_collection(long end, long packed, long expected)
    {
        var flow = Read(
            Of(header =>
                header with { Packed = Now + packed }, Flow() with { Start = Now + end - 700, End = Now + end }))[0].Record;
        Assert.Equal((Now + expected - 700, Now + expected), (flow.Start, flow.End));
    }

    [Theory]
    [InlineData(long.MinValue, long.MaxValue, 31 * Day)]
    [InlineData(long.MaxValue, long.MinValue, 0)]
    public void A_duration_is_from_nothing_to_a_month(long start, long end, long duration)
    {
        var flow = Read(Of(Flow() with { Start = start, End = end }))[0].Record;
        Assert.Equal((Now - duration, Now), (flow.Start, flow.End));
    }

    private static byte[] Packed(BatchBuilder body) => HeaderOf(body).Pack(body.Written, new());

    private static byte[] WithElement(string name, string value)
    {
        var (element, values) = (new NamedElement(name, 0, 0, ElementType.String), new NamedValues());
        values.Add(element, Encoding.UTF8.GetBytes(value));
        return Packed(BodyOf([Flow() with { Elements = values }], element));
    }

    private static StoredFlow[] Read(byte[] batch)
    {
        var header = BatchHeader.Read(batch);
        var flows = new StoredFlow[header.Records];
        FlowIntake.Read(header, batch, flows, new(header.Packed, Now, Now));
        return flows;
    }

    private static BatchBuilder Rich()
    {
        var values = new NamedValues();
        values.Add(Elements[1], [1, 2]);
        values.Add(Elements[0], "Zoë \"1\""u8);
        var bits = Enumerable.Range(1, 3 * Fields.Length + 2).Select(index => (ulong)index * 0x9E3779B97F4A7C15);
        return BodyOf([Filled([.. bits]) with { Elements = values }, Flow()], Elements);
    }

    /// <param name="bits">Three numbers for each field, and two for the times.</param>
    private static FlowRecord Filled(ulong[] bits)
    {
        object flow = default(FlowRecord);
        foreach (var (field, three) in Fields.Zip(bits.Chunk(3)))
        {
            var (a, b, c) = (three[0], three[1], three[2]);
            object[] choices =
            [
                a, (long)a, (uint)a, (ushort)a, (byte)a, a % 2 == 1, 1 + 1000.0 * a / ulong.MaxValue, $"näme {a % 9}",
                new FlowAddress(a, b), new AclId((uint)a, (uint)b, (uint)c), new ApplicationTag((byte)a, b),
                (FirewallEvent)(a % 6), (FlowFormat)(a % 4), (ObservedAt)(a % 3), (Twin)(a % 8),
                SeededFlows.Labels(("team", $"\"ž{a % 9}"), ("b", b % 2 == 0 ? "" : "x"))!,
            ];
            field.SetValue(flow, choices.Single(choice => choice.GetType() == field.FieldType));
        }

        return (FlowRecord)flow with { Start = Now - Day - (long)(bits[^2] % 1000), End = Now - (long)(bits[^1] % 100_000) };
    }
}

using static Argus.Eye.Tests.Flows.Decoding.Wire;

namespace Argus.Eye.Tests.Flows.Decoding;

public sealed class FlowTimeTests
{
    private const ulong Ntp = (ExportSeconds - 5 + 2_208_988_800UL) << 32;

    [Theory]
    [InlineData(150, 4, ExportSeconds - 5, -5000)]
    [InlineData(150, 8, ExportSeconds - 5, -5000)]
    [InlineData(152, 8, ExportTime - 5250, -5250)]
    [InlineData(152, 6, ExportTime - 5250, -5250)]
    [InlineData(152, 4, ExportTime - 5250, -5250)]
    [InlineData(154, 8, Ntp + 0x8000_0000, -4500)]
    [InlineData(156, 8, Ntp + 0x4000_0000, -4750)]
    [InlineData(154, 8, (ExportTime - 5250) * 1000, -5250)]
    [InlineData(156, 8, (ExportTime - 5250) * 1_000_000, -5250)]
    [InlineData(158, 4, 2_000_000, -2000)]
    [InlineData(152, 8, 0, 0)]
    [InlineData(152, 8, ulong.MaxValue, 0)]
    public void Every_pair_of_time_elements_gives_the_true_time(int element, int width, ulong value, long sinceExport)
    {
        var flow = Decode(
            Ipfix(
                Set(2, Template(256, element, width, element + 1, width)), Set(256, Number(width, value), Number(width, value))));
        Assert.Equal((sinceExport, sinceExport), flow);
    }

    [Theory]
    [InlineData(9000u, 4000u, 8000u, -5000, -1000)]
    [InlineData(1000u, uint.MaxValue - 2999, 500u, -4000, -500)]
    [InlineData(1000u, uint.MaxValue - 2999, uint.MaxValue - 999, -4000, -2000)]
    [InlineData(1000u, 900u, 1100u, -100, 100)]
    [InlineData(3_000_000_000u, 1000u, 3_000_000_000u, -2_999_999_000, 0)]
    public void Uptimes_may_wrap(uint uptime, uint first, uint last, long start, long end)
    {
        Assert.Equal((start, end), Decode(V5(0, uptime, first, last)));
        Assert.Equal((start, end), Decode(V9(uptime, Set(0, Template(256, 22, 4, 21, 4)), Set(256, Words(first, last)))));
    }

    [Fact]
    public void Ipfix_uptimes_count_from_the_boot_time_or_else_give_only_a_duration()
    {
        var flow = Join(Set(2, Template(256, 22, 4, 21, 4)), Set(256, Words(1000, 3000)));
        var boot = Join(Set(3, Options(257, 143, 4, 160, 8)), Set(257, Words(1), Number(8, ExportTime - 10_000)));
        Assert.Equal((-9000, -7000), Decode(Ipfix(boot, flow)));
        Assert.Equal((-2000, 0), Decode(Ipfix(flow)));
    }

    [Fact]
    public void A_duration_supplies_the_missing_end() =>
        Assert.Equal(
            (-9000, -8000), Decode(Ipfix(Set(2, Template(256, 150, 4, 162, 4)), Set(256, Words(ExportSeconds - 9, 1_000_000)))));

    private static (long, long) Decode(byte[] datagram)
    {
        var flow = Assert.Single(new DecoderBench().Send(datagram).Flows);
        return (flow.Start - ExportTime, flow.End - ExportTime);
    }
}

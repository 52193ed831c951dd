using Argus.Head.Platform.Text;

namespace Argus.Head.Tests.Charts.Graphs;

public sealed class UnitsTests
{
    [Theory]
    [InlineData(1536, "B", "1.5 KiB")]
    [InlineData(1000, "bytes", "1000 B")]
    [InlineData(1023.99, "B", "1 KiB")]
    [InlineData(3 << 20, "B/s", "3 MiB/s")]
    [InlineData(0.25, "B/s", "0.25 B/s")]
    [InlineData(2048, "MiB", "2 GiB")]
    [InlineData(2500, "MB", "2500 MB")]
    [InlineData(1250, "%", "1250%")]
    [InlineData(0.004, "%", "0.004%")]
    [InlineData(0.5, null, "0.5")]
    [InlineData(999_999, null, "1M")]
    [InlineData(-12_345, null, "-12.3k")]
    [InlineData(1.5e-9, null, "1.5e-9")]
    [InlineData(1e30, "B", "1e30 B")]
    [InlineData(0.25, "s", "250 ms")]
    [InlineData(0, "s", "0 s")]
    [InlineData(1500, "ms", "1.5 s")]
    [InlineData(864_000, "seconds", "10 d")]
    [InlineData(1.2e6, "bit/s", "1.2 Mbit/s")]
    [InlineData(1200, "packets/s", "1.2k packets/s")]
    [InlineData(0.02, "packets/s", "0.02 packets/s")]
    [InlineData(1200, "°C", "1200 °C")]
    [InlineData(double.NaN, "B", "–")]
    public void A_value_reads_in_its_units_own_way(double value, string? unit, string expected) =>
        Assert.Equal(expected, Units.Format(value, unit));
}

using Argus.Eye.Contracts.Batches;
using Argus.Eye.Shared;

namespace Argus.Eye.Tests.Shared;

public class VarintTests
{
    [Theory]
    [InlineData(0UL, "00")]
    [InlineData(127UL, "7F")]
    [InlineData(128UL, "8001")]
    [InlineData(624485UL, "E58E26")]
    [InlineData(ulong.MaxValue, "FFFFFFFFFFFFFFFFFF01")]
    public void A_number_has_these_bytes_and_needs_them_all(ulong number, string hex)
    {
        var bytes = new byte[Varint.MaxBytes];
        var length = Varint.Write(bytes, number);

        Assert.Equal(hex, Convert.ToHexString(bytes, 0, length));
        Assert.Equal((length, number), (Varint.Read(bytes, out var read), read));
        Assert.Equal(0, Varint.Read(bytes.AsSpan(0, length - 1), out _));
    }

    [Theory]
    [InlineData(-1, 1UL)]
    [InlineData(1, 2UL)]
    [InlineData(long.MinValue, ulong.MaxValue)]
    public void Signs_alternate(long number, ulong mapped) =>
        Assert.Equal((mapped, number), (Varint.ZigZag(number), Varint.UnZigZag(mapped)));

    [Fact]
    public void A_number_of_eleven_bytes_is_read_but_a_batch_refuses_it()
    {
        var bytes = Convert.FromHexString("8180808080808080808000");

        Assert.Equal((11, 1UL), (Varint.Read(bytes, out var read), read));
        var error = Assert.Throws<InvalidDataException>(() => new BatchCursor(bytes).Number());
        Assert.Equal("a number in it has no end", error.Message);
    }
}

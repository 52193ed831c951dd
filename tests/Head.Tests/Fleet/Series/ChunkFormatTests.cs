using Argus.Eye.Contracts.Reports;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;
using CsCheck;

namespace Argus.Head.Tests.Fleet.Series;

public sealed class ChunkFormatTests
{
    private static readonly Gen<SampleValue>[] Kinds =
    [
        Gen.Const(SampleValue.Unknown), Gen.Const(SampleValue.Of(7)), Gen.Int[0, 9].Select(n => SampleValue.Of(n)),
        Gen.Int[-9999, 9999].Select(n => SampleValue.Of(n, 2)), Gen.Int[0, 999].Select(n => SampleValue.Of(n * 4096L)),
        Gen.Long.Select(n => SampleValue.Of(n)), Gen.ULong.Select(n => new SampleValue(n, isNegative: false)),
        Gen.Int[0, 999].Select(n => SampleValue.Of(long.MaxValue - n)),
        Gen.Int[0, 999].Select(n => SampleValue.Of(long.MinValue + n)),
        Gen.Long[1 - (1L << 53), (1L << 53) - 1].Select(n => SampleValue.Of(n)),
        Gen.Select(Gen.Long[0, (1L << 52) - 1], Gen.Int[0, 22]).Select(SampleValue.Of),
        Gen.Double.Unit.Select(n => new SampleValue(n)),
    ];

    private static readonly Gen<SampleValue[]> Columns = Gen.Select(
        Gen.Int[0, Kinds.Length - 1].Array[1, 3]
            .SelectMany(mix => Gen.OneOf(mix).SelectMany(kind => Kinds[kind]).Array[1, ChunkWriter.MaxReports]),
        Gen.Bool,
        (values, rises) => rises ? [.. values.OrderBy(value => value.Real)] : values);

    [Fact]
    public void A_column_gives_back_every_value_exactly() => Columns.Sample(iter: 3000, threads: 1, assert: values =>
    {
        var (written, read) = (new ByteWriter(), new SampleValue[values.Length]);
        SampleColumn.Write(written, values);
        var bytes = new ByteReader(written.Written);
        SampleColumn.Read(ref bytes, read);

        Assert.Equal(values, read);
        Assert.True(bytes.Rest.IsEmpty);
    });

    [Fact]
    public void A_chunk_gives_back_its_reports_and_each_of_their_series() => Columns.Array[1, 40].Sample(
        iter: 60, threads: 1, assert: columns =>
        {
            var sets = Enumerable.Range(0, columns.Max(column => column.Length)).Select(row =>
            {
                var stamp = new ReportStamp(1000 + row * 977 % 5000, 60_000, (uint)(row / 50)) { Ahead = row % 2 }
                    .Stored(row % 7 == 0);
                var readings = columns.Index().Reverse().Where(each => row < each.Item.Length).Select(each => (
                    each.Index * 3 + 1,
                    new Reading(stamp, (SeriesType)(row / 99), each.Index == 2, 5 + each.Index / 9, each.Item[row])));
                return SampleSet.Of(stamp, [.. readings], ArchivePlan.Default(60));
            }).ToList();

            var packed = Assert.Single(ChunkWriter.Pack(sets));
            var chunk = Chunk.Read(packed.Header, null, (_, index) => packed.Parts[index]);

            Assert.Equal(sets.SelectMany(set => set.Readings()), chunk.Unpack()!.SelectMany(set => set.Readings()));
            Assert.All(sets.SelectMany(set => set.Readings()).GroupBy(each => each.Number, each => each.Reading), series =>
                Assert.Equal(series, chunk.ReadingsOf(series.Key, new Reading[ChunkWriter.MaxReports]).ToArray()));
            Assert.False(chunk.Has(2));
        });

    [Theory]
    [InlineData("5 5 5", "0050")]
    [InlineData("1.5 2.25 U 1.75", "15020101AC0219820202")]
    [InlineData("4096 8192 16384", "0280408020810202")]
    public void A_column_is_as_documented(string values, string hex)
    {
        var bytes = new ByteWriter();
        SampleColumn.Write(
            bytes, [.. values.Split(' ').Select(text => SampleValue.TryParse(text, out var value) ? value : default)]);

        Assert.Equal(hex, Convert.ToHexString(bytes.Written));
    }
}

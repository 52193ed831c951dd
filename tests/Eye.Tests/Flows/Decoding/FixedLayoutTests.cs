using Argus.Eye.Flows.Decoding;
using CsCheck;
using static Argus.Eye.Tests.Flows.Decoding.Wire;

namespace Argus.Eye.Tests.Flows.Decoding;

public sealed class FixedLayoutTests
{
    [Fact]
    public void A_record_reads_the_same_as_the_last_of_its_set_which_is_read_step_by_step()
    {
        int[] known = [1, 2, 4, 5, 6, 7, 8, 10, 11, 12, 14, 15, 16, 17, 21, 22, 27, 28, 62, 95, 96, 152, 153, 225, 999];
        var records =
            from lengths in Gen.OneOf(1, 2, 3, 4, 4, 4, 8, 16).Array[FixedLayout.Overread, known.Length - 1]
            from record in Gen.Byte.Array[lengths.Sum()]
            from elements in Gen.Shuffle(known)
            select (elements, lengths, record);
        records.Sample(iter: 500, threads: 1, assert: (elements, lengths, record) =>
        {
            var template = Template(256, [.. lengths.SelectMany((length, index) => new[] { elements[index], length })]);

            var flows = new DecoderBench().Send(V9(0, Set(0, template), Set(256, record, record), Set(256, record))).Flows;

            Assert.Equal([flows[2], flows[2], flows[2]], flows);
        });
    }
}

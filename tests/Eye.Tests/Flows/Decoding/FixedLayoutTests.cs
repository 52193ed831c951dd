using Argus.Eye.Flows.Decoding;
using static Argus.Eye.Tests.Flows.Decoding.Wire;

namespace Argus.Eye.Tests.Flows.Decoding;

public sealed class FixedLayoutTests
{
    [Fact]
    public void A_record_reads_the_same_as_the_last_of_its_set_which_is_read_step_by_step()
    {
        var random = new Random(3);
        int[] elements = [1, 2, 4, 5, 6, 7, 8, 10, 11, 12, 14, 15, 16, 17, 21, 22, 27, 28, 62, 95, 96, 152, 153, 225, 999];
        for (var round = 0; round < 500; round++)
        {
            random.Shuffle(elements);
            var lengths = random.GetItems([1, 2, 3, 4, 4, 4, 8, 16], random.Next(FixedLayout.Overread, elements.Length));
            var record = new byte[lengths.Sum()];
            random.NextBytes(record);
            var template = Template(256, [.. lengths.SelectMany((length, index) => new[] { elements[index], length })]);

            var flows = new DecoderBench().Send(V9(0, Set(0, template), Set(256, record, record), Set(256, record))).Flows;

            Assert.Equal([flows[2], flows[2], flows[2]], flows);
        }
    }
}

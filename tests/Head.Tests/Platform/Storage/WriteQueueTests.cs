using Argus.Head.Platform.Storage;

namespace Argus.Head.Tests.Platform.Storage;

public class WriteQueueTests
{
    private readonly WriteQueue<(int Sender, int Number)> _queue = new(TimeProvider.System);

    [Fact]
    public async Task Every_write_is_taken_once_and_in_its_senders_order()
    {
        var writer = Task.Run(() => TakeAll().SelectMany(group => group).ToList());
        await Task.WhenAll(Enumerable.Range(0, 4).Select(sender => Task.Run(async () =>
        {
            var random = new Random(sender);
            for (var number = 0; number < 500; number++)
            {
                _queue.Add((sender, number), mayWait: random.Next(20) > 0);
                await Task.Delay(random.Next(10) / 9);
            }
        })));
        _queue.Close();

        var taken = await writer;
        Assert.All(Enumerable.Range(0, 4), sender =>
            Assert.Equal(Enumerable.Range(0, 500), taken.Where(write => write.Sender == sender).Select(write => write.Number)));
    }

    [Fact]
    public void A_write_that_may_wait_goes_even_if_no_other_comes()
    {
        for (var number = 0; number < 3; number++)
        {
            _queue.Add((0, number), mayWait: true);
            Assert.Equal([(0, number)], _queue.TakeGroup(lastSize: 1));
        }
    }

    [Fact]
    public void A_closed_queue_takes_no_more_and_gives_up_the_rest_in_bounded_groups()
    {
        for (var number = 0; number < 600; number++)
        {
            _queue.Add((0, number), mayWait: true);
        }

        _queue.Close();

        Assert.Throws<ObjectDisposedException>(() => _queue.Add((0, 600), mayWait: false));
        Assert.Equal([256, 256, 88], TakeAll().Select(group => group.Count));
    }

    private IEnumerable<List<(int Sender, int Number)>> TakeAll()
    {
        for (var group = _queue.TakeGroup(0); group.Count > 0; group = _queue.TakeGroup(group.Count))
        {
            yield return group;
        }
    }
}

using Argus.Head.Platform.Storage;

namespace Argus.Head.Tests.Platform.Storage;

public class WriteQueueTests
{
    private readonly WriteQueue<(int Sender, int Number)> _queue = new(patience: TimeSpan.FromMilliseconds(5));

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
        foreach (var size in (int[])[3, 2, 1])
        {
            Enumerable.Range(0, size).ToList().ForEach(number => _queue.Add((0, number), mayWait: true));
            Assert.Equal(size, _queue.TakeGroup().Count);
        }
    }

    [Fact]
    public async Task A_group_waits_to_become_larger_than_the_last_unless_that_was_one_write()
    {
        var queue = new WriteQueue<int>(patience: Timeout.InfiniteTimeSpan);
        queue.Add(1, mayWait: true);
        Assert.Equal([1], queue.TakeGroup());
        queue.Add(2, mayWait: true);
        queue.Add(3, mayWait: true);
        Assert.Equal([2, 3], queue.TakeGroup());

        queue.Add(4, mayWait: true);
        var group = Task.Run(queue.TakeGroup);
        await Task.Delay(20);
        queue.Add(5, mayWait: true);
        queue.Add(6, mayWait: true);
        Assert.Equal([4, 5, 6], await group);

        queue.Add(7, mayWait: false);
        Assert.Equal([7], queue.TakeGroup());
        queue.Add(8, mayWait: true);
        Assert.Equal([8], queue.TakeGroup());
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
        for (var group = _queue.TakeGroup(); group.Count > 0; group = _queue.TakeGroup())
        {
            yield return group;
        }
    }
}

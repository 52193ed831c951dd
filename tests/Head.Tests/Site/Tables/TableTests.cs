using Argus.Head.Platform.Text;
using Argus.Head.Site.Tables;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Tables;

public sealed class TableTests
{
    private const string Queues = "t-app-queue";

    [Theory]
    [InlineData("-3|0|999|1,204|1.3k|2M packets/s|1e9")]
    [InlineData("999 B|1.0 KiB|1000 KiB|1.5 MiB|2 GiB/s|1 TiB")]
    [InlineData("900 bit/s|1 kbit/s|100 Mbit/s|10 Gbit/s")]
    [InlineData("80 µs|250 ms|2 s|1 min 5 s|59 min|3 h 20 min|3 h 21 min, not seen to end|1 d 0 h 3 min|12 d")]
    [InlineData("9%|10.5%|100%")]
    [InlineData("3 packets|4 Errors|5 items")]
    public void Printed_numbers_are_read_with_their_units(string rising)
    {
        var values = rising.Split('|').Select(text => PrintedNumber.Read(text)!.Value).ToList();

        Assert.Equal(values.Distinct().Order(), values);
    }

    [Theory]
    [InlineData("10.0.0.2")]
    [InlineData("1/2")]
    [InlineData("3com")]
    [InlineData("2026-01-05")]
    public void A_name_that_starts_with_digits_is_no_number(string name) => Assert.Null(PrintedNumber.Read(name));

    [Fact]
    public void Names_are_in_natural_order()
    {
        string[] names =
            ["", "9", "10.0.0.2", "10.0.0.10", "a", "Gi0/02", "Gi0/2", "gi0/3", "Gi0/10", "Gi0/10.5", "Gi1/1", "Gi10"];

        Assert.All(names.Index(), left => Assert.All(names.Index(), right => Assert.Equal(
            Math.Sign(left.Index - right.Index), Math.Sign(NaturalOrder.Instance.Compare(left.Item, right.Item)))));
    }

    [Fact]
    public async Task All_rows_are_sorted_by_value_and_unknown_ones_come_last()
    {
        await using var head = await HeadWithQueuesAsync();
        var table = await ShownTable.OpenAsync(head.Client, "/host/h", Queues);

        var largest = await table.ClickAsync("size");
        var smallest = await largest.ClickAsync("size");

        Assert.Equal(("size descending", "size ascending"), (largest.Sorting, smallest.Sorting));
        Assert.Equal(["q60", "q59"], largest.Cells("name")[..2]);
        Assert.Equal(["300 B", "600 B", "900 B", "1.2 KiB"], smallest.Cells("size")[..4]);
        Assert.Equal("<b>", (await largest.ClickAsync("Last")).Cells("name")[^1]);
        Assert.Equal("<b>", (await smallest.ClickAsync("Last")).Cells("name")[^1]);
        Assert.Equal(["q9", "q10"], (await table.ClickAsync("name")).Cells("name")[9..11]);
    }

    [Fact]
    public async Task The_filter_looks_at_all_rows_and_keeps_the_order()
    {
        await using var head = await HeadWithQueuesAsync();
        var table = await ShownTable.OpenAsync(head.Client, $"/host/h?{Queues}.sort=size&{Queues}.page=2", Queues);

        var none = await table.FilterAsync("\"><i>");

        Assert.Contains("Page 2 of 3 · 26–50 of 61", table.Text);
        Assert.Equal(["q60", "q6"], (await table.FilterAsync("Q6")).Cells("name"));
        Assert.Contains("Nothing matches", none.Text);
        Assert.Null(none.Box.QuerySelector("i"));
        Assert.Equal(25, (await none.ClickAsync("Show all")).Cells("name").Count);
    }

    [Fact]
    public async Task Tables_that_share_a_page_keep_each_others_state()
    {
        await using var head = await HeadWithQueuesAsync();
        var workers = await ShownTable.OpenAsync(head.Client, $"/host/h?from=-6h&{Queues}.page=3", "t-app-worker");

        Assert.Equal($"/host/h?from=-6h&{Queues}.page=3&t-app-worker.sort=name", workers.Link("name"));
        Assert.Equal(["b", "a"], workers.Cells("name"));
    }

    [Fact]
    public async Task A_column_that_is_not_there_is_named()
    {
        await using var head = await HeadWithQueuesAsync();

        var table = await ShownTable.OpenAsync(head.Client, $"/host/h?{Queues}.sort=colour", Queues);

        Assert.Contains("no column \"colour\"", table.Text);
    }

    private static async Task<TestHead> HeadWithQueuesAsync()
    {
        var head = await TestHead.StartAsync();
        var queues = Enumerable.Range(1, 60).Select(n => $"<queue name='q{n}'><size arg:unit='B'>{n * 300}</size></queue>");
        await head.StoreAsync(Report(
            "h", Probe("app", $"<queue name='&lt;b>'/>{string.Concat(queues)}<worker name='b'/><worker name='a'/>")));
        return head;
    }
}

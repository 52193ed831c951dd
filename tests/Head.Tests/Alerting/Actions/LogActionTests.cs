using Argus.Head.Alerting.Actions;
using Argus.Head.Tests.Alerting.Alerts;

namespace Argus.Head.Tests.Alerting.Actions;

public sealed class LogActionTests
{
    [Fact]
    public async Task A_notice_is_one_line_in_both_logs_and_a_full_file_is_set_aside()
    {
        await using var head = await TestHead.StartAsync();
        var file = head.Folder.Write("logs/triggers.log", new byte[LogAction.MaxFileBytes]);
        await head.StoreAsync($"<report host='a&#10;b'><probe name='disk'>{ReportXml.Disk("/{0}", 95)}</probe></report>");
        await head.DrainAsync();

        const string Line = "RAISED disk-full on a b: /{0} is 95% full (A disk is nearly full)";
        Assert.Equal($"2026-01-05T00:00:00Z {Line}\n", File.ReadAllText(file));
        Assert.Contains($"Warning: {Line}", head.Log);
        Assert.Equal(LogAction.MaxFileBytes, new FileInfo(file + ".1").Length);
    }
}

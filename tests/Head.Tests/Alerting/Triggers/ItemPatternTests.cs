using Argus.Head.Alerting.Triggers;

namespace Argus.Head.Tests.Alerting.Triggers;

public sealed class ItemPatternTests
{
    [Theory]
    [InlineData(@"*\data", true)]
    [InlineData(@"C:\data", true)]
    [InlineData(@"?:\*", true)]
    [InlineData(@"*\other", false)]
    public void A_backslash_is_part_of_a_Windows_path(string glob, bool covers) =>
        Assert.Equal(covers, new ItemPattern(glob).Covers(@"disk/filesystem[mount=C:\data]"));
}

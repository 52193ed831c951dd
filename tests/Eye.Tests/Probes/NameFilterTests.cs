using System.Text.RegularExpressions;
using Argus.Eye.Probes;

namespace Argus.Eye.Tests.Probes;

public sealed class NameFilterTests
{
    [Fact]
    public void A_pattern_that_would_never_finish_times_out() =>
        Assert.Throws<RegexMatchTimeoutException>(
            () => new NameFilter([@"^(\w+\d?)+(a|aa)+$"]).Matches(new string('a', 100) + "!"));
}

using System.Text;
using System.Xml.Linq;
using Argus.Eye.Contracts.Reports;
using Argus.Eye.Delivery;
using Argus.Eye.Reports;

namespace Argus.Eye.Tests.Delivery;

public sealed class RefusedReportTests
{
    [Theory]
    [InlineData(400, "line 3, column 5: too many elements (limit report-elements: 1,000)", "many")]
    [InlineData(413, "the report is too large (limit report-size: 29.3 KiB)", "long")]
    [InlineData(413, "413 Request Entity Too Large", "long")]
    [InlineData(400, "line 3, column 5: a reason of a later Head", "small")]
    [InlineData(400, "line 1, column 40: host is too long (limit host-name-length: 16)", null)]
    [InlineData(400, "400 Bad Request", null)]
    [InlineData(503, "busy (limit report-size: 1 KiB)", null)]
    public void A_refusal_fails_the_probe_that_caused_it(int status, string detail, string? failed)
    {
        var report = new OutgoingReport("web1", DateTimeOffset.UnixEpoch, 120,
        [
            ProbeElement.Of("small", new XElement("a")),
            ProbeElement.Of("many", Enumerable.Range(0, 1000).Select(_ => new XElement("a"))),
            ProbeElement.Of("long", new XElement("a", new string('x', 25_000))),
        ]);
        var reduced = RefusedReport.WithoutRefusedProbes(report.ToUtf8(), new(false, "", status) { Detail = detail });
        var probes = reduced is var (body, _) ? XElement.Parse(Encoding.UTF8.GetString(body)).Elements() : [];
        Assert.Equal(failed, (string?)probes.SingleOrDefault(probe => probe.Attribute("error") is not null)?.Attribute("name"));
    }

    [Theory]
    [InlineData("<!--a--><!--b--><!--c--><!--d--><!--e-->", "its 6 elements")]
    [InlineData("<a b='' c='' d='' e='' f='' g='' h='' i='' j='' k=''/>", "its 12 attributes")]
    public void Comments_and_attributes_count_against_the_limit_on_elements(string content, string cause)
    {
        var probes = new[] { ProbeElement.Of("big", XElement.Parse($"<p>{content}</p>").Nodes()), ProbeElement.Of("small") };
        var fitted = ReportLimiter.Within(ReportLimits.None with { Elements = 5 }, probes);
        Assert.StartsWith(cause, (string?)fitted[0].Attribute("error"));
        Assert.Null(fitted[1].Attribute("error"));
    }

    [Fact]
    public void A_probe_that_no_document_can_hold_fails_alone()
    {
        var fitted = ReportLimiter.Within(ReportLimits.None,
        [
            ProbeElement.Of("odd", new XElement("a", new XAttribute("xmlns", "urn:other"))),
            ProbeElement.Of(" "),
            ProbeElement.Of("sound", new XElement("a", "\0\ud800")),
        ]);
        Assert.Equal(["odd", "unnamed"],
            fitted.Where(probe => probe.Attribute("error") is not null).Select(probe => (string?)probe.Attribute("name")));
        Assert.Equal("\ufffd\ufffd", fitted[2].Value);
    }
}

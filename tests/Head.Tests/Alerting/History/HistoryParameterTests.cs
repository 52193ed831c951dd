using Argus.Head.Alerting.History.Conditions;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Tests.Alerting.Triggers;

namespace Argus.Head.Tests.Alerting.History;

public class HistoryParameterTests
{
    [Theory]
    [InlineData("Window", "<window>5m</window>\n<above>12 apples</above>", "<above> is '12 apples', but must be a number")]
    [InlineData("Window", "<window>5m</window>\n<above>1e999</above>", "must be a number")]
    [InlineData("Window", "<window>5m</window><above>1</above>\n<below>1</below>", "exactly one of")]
    [InlineData("Window", "<above>1</above>\n<window>5</window>", "from 1m to 5y")]
    [InlineData(
        "Window", "<window>5m</window><above>1</above>\n<function>mode</function>", "one of average, min, max, sum, percentile")]
    [InlineData("Window", "<window>5m</window><above>1</above>\n<percentile>101</percentile>", "at most 100")]
    [InlineData(
        "Window", "<window>5m</window><above>1</above><function>max</function>\n<percentile>9</percentile>", "no meaning")]
    [InlineData("Window", "<window>5m</window><above>1</above>\n<windw>1</windw>", "is not known in")]
    [InlineData("Forecast", "<above>1</above>\n<within>soon</within>", "<within> is 'soon'")]
    [InlineData("Anomaly", "<floor>1</floor>\n<deviations>0</deviations>", "above 0")]
    [InlineData("Anomaly", "<floor>1</floor>\n<baseline>20m</baseline>", "3 times as long")]
    [InlineData("Quota", "\n<limit>0</limit>", "above 0")]
    [InlineData("Quota", "<limit>1</limit>\n<reset-day>32</reset-day>", "from 1 to 31")]
    [InlineData("Quota", "<limit>1</limit><period>week</period>\n<reset-day>3</reset-day>", "monday")]
    [InlineData("Quota", "<limit>1</limit><period>day</period>\n<reset-day>3</reset-day>", "no meaning")]
    [InlineData("Quota", "<limit>1</limit>\n<time-zone>Mars/Olympus</time-zone>", "time zone")]
    public void A_wrong_parameter_is_an_error_with_its_line(string type, string parameters, string cause)
    {
        var problem = Assert.Single(TriggerXml.Load(Past.Section(type, "<series>x</series>" + parameters)).Problems);
        Assert.Equal((true, 2), (problem.IsError, problem.Line));
        Assert.Contains(cause, problem.Cause);
    }

    [Theory]
    [InlineData("Window", 3)]
    [InlineData("Forecast", 3)]
    [InlineData("Anomaly", 2)]
    [InlineData("Quota", 2)]
    public void Every_missing_parameter_is_named(string type, int missing) =>
        Assert.Equal(missing,
            TriggerXml.Load(Past.Section(type, "<every>1m</every>")).Problems.Count(problem => problem.Cause.Contains("needs")));

    [Theory]
    [InlineData("500G", "B", 500e9)]
    [InlineData("1.5 KiB", "B", 1536)]
    [InlineData("80M", "B/s", 80e6)]
    [InlineData("80Mbit/s", "B/s", 10e6)]
    [InlineData("1GB", "bit", 8e9)]
    [InlineData("90%", "%", 90)]
    public void A_quantity_takes_units(string text, string unit, double expected) =>
        Assert.Equal(expected, Quota($"<series>x</series><limit>{text}</limit>").Limit.In(unit));

    [Theory]
    [InlineData("disk.used-percent[/var]", "disk.used-percent[/var]", true)]
    [InlineData("disk.used-percent[/var]", "disk.used-percent[/var/log]", false)]
    [InlineData("disk.used-percent[*]", "disk.used-percent[/var/log]", true)]
    [InlineData("disk.used-percent[*]", "disk.used-percent[/boot]", false)]
    [InlineData("cpu.load?", "cpu.load5", true)]
    [InlineData("cpu.load?", "cpuxload5", false)]
    [InlineData(@"*[C:\]", @"disk.free[C:\]", true)]
    [InlineData(@"disk.*[C:\]", @"disk.free[C:\]", true)]
    public void Only_stars_and_question_marks_are_special(string pattern, string name, bool matches) =>
        Assert.Equal(matches, Quota($"<series>{pattern}</series><except>*[/boot]</except><limit>1</limit>").Series.Matches(name));

    private static QuotaCondition Quota(string parameters) =>
        (QuotaCondition)TriggerXml.Valid(Past.Section("Quota", parameters))
            .Get<TriggerSettings>().Triggers["t"].Conditions[0].Condition;
}

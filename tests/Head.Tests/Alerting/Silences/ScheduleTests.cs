using System.Globalization;
using System.Text.Json;
using Argus.Head.Alerting.Silences;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Platform.Web;
using Argus.Head.Tests.Alerting.Triggers;

namespace Argus.Head.Tests.Alerting.Silences;

public sealed class ScheduleTests
{
    private static readonly TriggerSettings Settings = TriggerXml.Valid("").Get<TriggerSettings>();

    [Theory]
    [InlineData("daily", "22:00", "23:00", "2027-03-27T12:00Z", "03-27 21:00 to 03-27 22:00")]
    [InlineData("daily", "22:00", "23:00", "2027-03-28T12:00Z", "03-28 20:00 to 03-28 21:00")]
    [InlineData("daily", "22:00", "06:00", "2027-03-27T12:00Z", "03-27 21:00 to 03-28 04:00")]
    [InlineData("daily", "22:00", "8h", "2027-03-27T12:00Z", "03-27 21:00 to 03-28 05:00")]
    [InlineData("daily", "02:30", "1h", "2027-03-27T12:00Z", "03-28 01:30 to 03-28 02:30")]
    [InlineData("daily", "02:30", "03:00", "2027-03-27T12:00Z", "03-28 01:30 to 03-28 02:00")]
    [InlineData("daily", "02:30", "03:00", "2027-10-30T12:00Z", "10-31 00:30 to 10-31 02:00")]
    [InlineData("daily", "02:30", "15m", "2027-10-30T12:00Z", "10-31 00:30 to 10-31 00:45")]
    [InlineData("daily", "02:30", "15m", "2027-10-31T00:45Z", "11-01 01:30 to 11-01 01:45")]
    [InlineData("Fri-Mon", "12:00", "13:00", "2027-01-05T00:00Z", "01-08 11:00 to 01-08 12:00")]
    [InlineData("second tuesday", "12:00", "13:00", "2027-01-01T00:00Z", "01-12 11:00 to 01-12 12:00")]
    [InlineData("last sun, 2", "12:00", "13:00", "2027-01-03T00:00Z", "01-31 11:00 to 01-31 12:00")]
    [InlineData("31", "12:00", "13:00", "2027-03-31T12:00Z", "05-31 10:00 to 05-31 11:00")]
    public void A_window_keeps_to_the_wall_time_of_its_zone(string days, string at, string end, string now, string expectedUtc)
    {
        var request = new SilenceRequest("*", Zone: "Europe/Berlin", Days: days, At: at);
        request = end.Contains(':', StringComparison.Ordinal) ? request with { Until = end } : request with { Duration = end };

        var next = request.ToSilence(Settings, TestHead.Start).Next(DateTimeOffset.Parse(now, CultureInfo.InvariantCulture))!;

        Assert.Equal(
            expectedUtc, string.Create(
                CultureInfo.InvariantCulture, $"{next.Start.UtcDateTime:MM-dd HH:mm} to {next.End.UtcDateTime:MM-dd HH:mm}"));
    }

    [Theory]
    [InlineData("'duration':'1h'", "hosts is missing")]
    [InlineData("'hosts':' , ','duration':'1h'", "hosts is")]
    [InlineData("'hosts':'a'", "either a duration or an end")]
    [InlineData("'hosts':'a','duration':'0'", "1s or longer")]
    [InlineData("'hosts':'a','duration':'1h','trigger':'disk'", "one of disk-full")]
    [InlineData("'hosts':'a','duration':'1h','zone':'Europe/Nowhere'", "time zone")]
    [InlineData("'hosts':'a','duration':'1h','start':'2020-01-01'", "never apply")]
    [InlineData("'hosts':'a','duration':'1h','start':'9999-12-31'", "within 100 years")]
    [InlineData("'hosts':'a','start':'+2h','end':'+1h'", "later than the start")]
    [InlineData("'hosts':'a','duration':'1h','at':'22:00'", "needs days")]
    [InlineData("'hosts':'a','duration':'1h','at':'22:00','days':'mon,','zone':'UTC'", "days is")]
    [InlineData("'hosts':'a','duration':'1h','at':'25:00','days':'mon','zone':'UTC'", "time of day")]
    [InlineData("'hosts':'a','duration':'8d','at':'22:00','days':'mon','zone':'UTC'", "up to 7 days")]
    public void A_bad_request_is_refused_with_its_cause(string fields, string cause)
    {
        var request = JsonSerializer.Deserialize<SilenceRequest>($"{{{fields.Replace('\'', '"')}}}", JsonSerializerOptions.Web)!;

        Assert.Contains(cause, Assert.Throws<RequestException>(() => request.ToSilence(Settings, TestHead.Start)).Message,
            StringComparison.Ordinal);
    }
}

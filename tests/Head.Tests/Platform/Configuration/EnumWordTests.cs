using Argus.Head.Alerting.Actions.Mail;
using Argus.Head.Alerting.Actions.Webhooks;
using Argus.Head.Alerting.History.Arithmetic;
using Argus.Head.Alerting.History.Conditions;
using Argus.Head.Charts.Comparisons;
using Argus.Head.Charts.Settings;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Text;

namespace Argus.Head.Tests.Platform.Configuration;

/// <summary>These words come from C# names, so a rename would break existing files and databases.</summary>
public class EnumWordTests
{
    [Fact]
    public void Roles_keep_their_stored_names() => Assert.Equal(["Eye", "Feed", "Viewer", "Admin"], Enum.GetNames<Role>());

    [Theory]
    [InlineData(typeof(MailSecurity), "none starttls tls")]
    [InlineData(typeof(WebhookFormat), "json slack ntfy alertmanager")]
    [InlineData(typeof(QuotaPeriod), "day week month")]
    [InlineData(typeof(WindowCondition.Function), "average min max sum percentile")]
    [InlineData(typeof(RankBy), "average last max p95")]
    [InlineData(typeof(RankOrder), "top bottom")]
    [InlineData(typeof(ComparisonView), "overlaid ranked")]
    [InlineData(typeof(TimeUnit), "second minute hour day week month year")]
    public void A_choice_in_the_configuration_keeps_its_words(Type choice, string words) =>
        Assert.Equal(words.Split(' '), Enum.GetValues(choice).Cast<Enum>().Select(member => member.Word()));
}

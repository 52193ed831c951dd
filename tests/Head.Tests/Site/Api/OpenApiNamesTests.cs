namespace Argus.Head.Tests.Site.Api;

/// <summary>
/// Generated clients use these names. Add new ones here. If a type is renamed, give its old name to SchemaTransformer.
/// </summary>
public class OpenApiNamesTests
{
    private const string Operations = """
        acknowledgeAlert addSilence addToken addUser changeOwnPassword checkConfig checkHealth compareHosts compareHostsAsCsv
        drawPng drawSvg findDatasources listActions listAlerts listAudit listAvailability listConfigVersions listConversations
        listConversationsAsCsv listDashboards listDatasources listEvents listFlowRecords listFlowRecordsAsCsv listGraphs
        listHostAvailability listHostTraffic listHosts listLatestReports listQuotas listSilences listSources listTokens
        listTriggers listUsers rankDeniedFlows rankDeniedFlowsAsCsv rankFlows rankFlowsAsCsv readAccount readAlertsFeed
        readConfig readConfigVersion readDashboard readEventsFeed readFlowTimeline readFlowTimelineAsCsv readGraph
        readGraphAsCsv readHost readInterfaceUse readInterfaceUseAsCsv readMetrics readOpenApi readOwnMetrics readReportXml
        readReportsFeed readRunningConfig readSeries readStatus readTestedReport removeDatasource removeHost removeSilence
        removeUser renameDatasource renameHost replayTrigger retirePoller retireSource revokeToken saveConfig setPassword
        storeFlows storeReport testAction testReport tryTrigger unacknowledgeAlert
        deleteDamagedRow deleteDamagedRows listMatchingDatasources readSamples readSamplesAsCsv removeMatchingDatasources
        listEyes readHandedOutLines
        """;

    private const string Schemas = """
        Account Acknowledgement ActionStatus AddedToken AddedUser Alert AuditEntry Availability BackupOutcome Catalog
        CatalogEntry CheckedConfig ClockJump ConfigEndings ConfigProblem Conversation Conversations Coverage Dashboard
        DashboardEntry DataSource DatabaseFigures DroppedNotice EarlierConfig EndingAlert Event Eye FeedUrls Firing FlowBand
        FlowCoverage FlowIntakeFigures FlowMishap FlowRank FlowRanking FlowRecord FlowRecords FlowTimeline FlowTotals Graph
        GraphMark HeadStatus Host HostDetails HostFigures HostGraph HostSummary IngestFigures InterfaceUse InterfaceUses
        LatestReport Line NewAcknowledgement NewName NewPassword NewToken NewUser Outage Panel PasswordChange Period
        ProbeOutcome Problem QueueFigures Ranking Renamed Replay ReplayedAlert Report Retired RunningConfig Sample Series
        Silence SilenceRequest Source StatusReason TestedReport TokenInfo TrafficLine Trial TrialMatch TrialReport Trigger
        UnitCount UserInfo
        DamagedRowInfo MatchingSeries Samples SeriesCount EyeRefusal ListedEye
        """;

    [Fact]
    public async Task Operations_and_schemas_keep_their_names()
    {
        await using var head = await TestHead.StartAsync();

        var document = await head.GetJsonAsync("/api/v1/openapi.json");

        AssertNames(Operations, new DocumentedClient(head.Client, document, new()).Operations.Keys);
        AssertNames(Schemas, document["components"]!["schemas"]!.AsObject().Select(schema => schema.Key));
    }

    private static void AssertNames(string expected, IEnumerable<string> actual) =>
        Assert.Equal(expected.ReplaceLineEndings(" ").Split(' ').Order(), actual.Order());
}

using Argus.Head.Alerting;
using Argus.Head.Alerting.History;
using Argus.Head.Charts.Comparisons;
using Argus.Head.Charts.Dashboards;
using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Stylesheets;
using Argus.Head.Fleet.Availability;
using Argus.Head.Fleet.Events;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Fleet.Series;
using Argus.Head.Flows;
using Argus.Head.Operations.Administration;
using Argus.Head.Operations.Backups;
using Argus.Head.Operations.Eyes;
using Argus.Head.Operations.Forms;
using Argus.Head.Operations.Ingest;
using Argus.Head.Operations.Overview;
using Argus.Head.Operations.OwnEye;
using Argus.Head.Operations.Search;
using Argus.Head.Operations.Status;
using Argus.Head.Platform.Metrics;
using Argus.Head.Site.Api;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Feeds;
using Argus.Head.Site.Http;
using Argus.Head.Site.Ingest;
using Argus.Head.Site.Pages;

namespace Argus.Head.Hosting;

internal static class HeadApplication
{
    /// <param name="customize">Lets a test replace the clock or the log.</param>
    public static WebApplication Build(HeadOptions options, Action<IServiceCollection>? customize = null)
    {
        // The empty builder reads no appsettings.json or environment: the command line and argus-config.xml say it all.
        var builder = WebApplication.CreateEmptyBuilder(new()
        {
            ApplicationName = typeof(HeadApplication).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.WebHost.UseKestrel(kestrel => kestrel.AddServerHeader = false).UseUrls(options.Urls.Split(';'));
        builder.Logging.AddStandardError();
        AddFeatures(builder.Services, options);
        customize?.Invoke(builder.Services);

        var app = builder.Build();
        app.Services.StartMetrics();
        app.UseMiddleware<ReverseProxy>();
        app.UseResponseCompression();
        app.UseSecurityHeaders();
        app.UseMiddleware<RefusalMiddleware>();
        app.UseMiddleware<ErrorMiddleware>();
        app.UseRouting();
        app.UseMiddleware<WrongParameterMiddleware>();
        app.UseAuthorizedEndpoints();
        app.MapStatus();
        app.MapIngest();
        app.MapPages();
        app.MapRawReport();
        app.MapFeeds();
        app.MapApi();
        app.MapGraphs();
        app.MapFlowExplorer();
        app.MapRankingCsv();
        return app;
    }

    // Background services start in this order, and stop in the reverse.
    private static void AddFeatures(IServiceCollection services, HeadOptions options)
    {
        services.AddSingleton(TimeProvider.System);
        services.AddStorage(options.Data);
        services.AddConfig(options.Config, options.ConfigStamp, HeadSections.Loader);
        services.AddAccess();
        services.AddHosts();
        services.AddAvailability();
        services.AddSeries();
        services.AddAlerts();
        services.AddEvents();
        services.AddOverview();
        services.AddBackups();
        services.AddHistory();
        services.AddFlows();
        services.AddSelection();
        services.AddComparisons();
        services.AddDashboards();
        services.AddIngest();
        services.AddEyes();
        services.AddStylesheets();
        services.AddStatus();
        services.AddGraphs();
        services.AddAdministration();
        services.AddSingleton<ConfigForms>();
        services.AddSingleton<ThresholdUnits>();
        services.AddSingleton<FleetSearch>();
        services.AddOwnEye(new(options.HasOwnEye, options.Name, options.Tags));
        services.AddWeb();
        services.AddAuth(options.Urls);
        services.AddReceivers();
        services.AddApi();
        services.AddPages();
    }
}

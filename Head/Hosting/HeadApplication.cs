using Argus.Head.Access;
using Argus.Head.Alerts;
using Argus.Head.Api;
using Argus.Head.Availability;
using Argus.Head.Backups;
using Argus.Head.Comparisons;
using Argus.Head.Configuration;
using Argus.Head.Dashboards;
using Argus.Head.Events;
using Argus.Head.Feeds;
using Argus.Head.Flows;
using Argus.Head.Flows.Exploring;
using Argus.Head.Flows.Intake;
using Argus.Head.Graphs;
using Argus.Head.History;
using Argus.Head.Hosts;
using Argus.Head.Ingest;
using Argus.Head.Limits;
using Argus.Head.Overview;
using Argus.Head.OwnEye;
using Argus.Head.Pages;
using Argus.Head.Rendering;
using Argus.Head.Series;
using Argus.Head.Status;
using Argus.Head.Storage;
using Argus.Head.Surveys;
using Argus.Head.Trials;
using Argus.Head.Upkeep;
using Argus.Head.Web;

namespace Argus.Head.Hosting;

/// <summary>Puts the features together.</summary>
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
        app.UseMiddleware<ReverseProxy>();
        app.UseResponseCompression();
        app.UseSecurityHeaders();
        app.UseMiddleware<RefusalCounting>();
        app.UseMiddleware<ErrorResponses>();
        app.UseRouting();
        app.UseAccess();
        app.MapStatus();
        app.MapIngest();
        app.MapFlowIntake();
        app.MapPages();
        app.MapFeeds();
        app.MapApi();
        app.MapGraphs();
        app.MapFlowExplorer();
        app.MapRankingCsv(isForSpreadsheets: true);
        return app;
    }

    private static void AddFeatures(IServiceCollection services, HeadOptions options)
    {
        services.AddRouting();
        services.AddSingleton(TimeProvider.System);
        services.AddSingleton(options.Data);
        services.AddStorage();
        services.AddSingleton(provider => ActivatorUtilities.CreateInstance<RunningConfig>(provider, options.Config, HeadSections.Loader));
        services.AddHostedService(provider => ActivatorUtilities.CreateInstance<ConfigWatcher>(provider, options.ConfigStamp));
        services.AddAccess(options.Urls);
        services.AddHosts();
        services.AddAvailability();
        services.AddSeries();
        services.AddAlerts();
        services.AddEvents();
        services.AddOverview();
        services.AddSingleton<BackupSchedule>();
        services.AddHostedService(provider => provider.GetRequiredService<BackupSchedule>());
        services.AddHistory();
        services.AddFlows();
        services.AddSingleton<Triggers.ConditionRunner>();
        services.AddSingleton<HostSurvey>().AddSingleton<TriggerTrial>().AddSingleton<Ranker>().AddSingleton<SeriesCatalog>().AddSingleton<DashboardFiller>();
        services.AddIngest();
        services.AddRendering();
        services.AddStatus();
        services.AddPages(options.Data);
        services.AddGraphs();
        services.AddApi();
        services.AddWeb();
        services.AddUpkeep();
        services.AddOwnEye(new(options.HasOwnEye, options.Name, options.Tags));
    }
}

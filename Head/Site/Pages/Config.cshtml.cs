using Argus.Head.Charts.Stylesheets;
using Argus.Head.Fleet.Series;
using Argus.Head.Site.Auth;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read)]
internal sealed class ConfigModel(RunningConfig running, DataFolder data, CustomStylesheet stylesheet) : SitePage
{
    public HeadConfig Config { get; } = running.Current;

    public string DataPath => data.Path;

    public TimeSpan Step => TimeSpan.FromSeconds(Config.Get<RrdSettings>().Step);

    public IEnumerable<string> Errors => running.Rejection is [_, ..] problems
        ? ["The file was not loaded. What you see below is still in force.", .. problems.Select(problem => problem.ToString())]
        : [];

    public IEnumerable<string?> Warnings { get; private set; } = [];

    protected override async Task LoadAsync() =>
        Warnings = Config.Warnings.Select(problem => problem.ToString()).Append(await stylesheet.ProblemAsync());
}

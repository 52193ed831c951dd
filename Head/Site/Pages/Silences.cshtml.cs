using Argus.Head.Alerting.Silences;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Operations.Administration;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Tables;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, Forms = AccessRule.Operate)]
internal sealed class SilencesModel(SilenceStore store, SilenceLinter linter, HostRegistry hosts, RunningConfig config)
    : FormPage
{
    private const string Path = "alerts/silences";

    private List<(string Name, string[] Tags)> _hosts = [];

    public static IEnumerable<string> Zones =>
        TimeZoneInfo.GetSystemTimeZones(skipSorting: true).Select(zone => zone.Id).Order(StringComparer.Ordinal);

    public IReadOnlyList<(Silence Silence, SilenceWindow Next)> Planned { get; private set; } = [];

    public string Kind => Request.Parameters.Text("kind") is ("once" or "recurring") and var kind ? kind : "now";

    public IEnumerable<string> Triggers => config.Get<TriggerSettings>().Triggers.Keys;

    public IEnumerable<string> AddedWarnings =>
        Planned.FirstOrDefault(each => $"{each.Silence.Id}" == Request.Parameters.Text("added")).Silence is { } added
        && linter.WarningsOf(added) is [_, ..] warnings
            ? ["It is saved, but may cover less than you meant.", .. warnings]
            : [];

    /// <summary>What was posted, or else what the link to this page filled in.</summary>
    public string? Value(string name) => OptionalField(name) ?? Request.Parameters.Text(name);

    public IEnumerable<string> WarningsOf(Silence silence) => linter.WarningsOf(silence);

    public int HostsCoveredBy(Silence silence) => _hosts.Count(host => silence.Hosts.Covers(host.Name, host.Tags));

    public async Task<IActionResult> OnPostAsync()
    {
        var request = new SilenceRequest(
            OptionalField("hosts"), OptionalField("trigger"), OptionalField("item"), OptionalField("note"),
            OptionalField("start"), OptionalField("end"), OptionalField("duration"), OptionalField("zone"),
            OptionalField("days"), OptionalField("at"), OptionalField("until"));
        Silence? added = null;
        await TryAsync(async () => added = await store.AddAsync(Actor, request));
        return added is null
            ? Page()
            : LocalRedirect(HttpContext.Link(linter.WarningsOf(added) is [] ? Path : $"{Path}?added={added.Id}"));
    }

    public Task<IActionResult> OnPostRemoveAsync() => SubmitAsync(() => store.RemoveAsync(Actor, IdField("silence")), Path);

    protected override void Load()
    {
        Planned = store.Planned(Now);
        Paging = Paging.Of(Request, 50, Planned.Count);
        _hosts = [.. hosts.All.Select(host => (host.Name, host.Tags.ToArray()))];
    }
}

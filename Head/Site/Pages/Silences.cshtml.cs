using Argus.Head.Alerting.Silences;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Operations.Administration;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, Forms = AccessRule.Operate)]
internal sealed class SilencesModel(SilenceStore store, SilenceLinter linter, HostRegistry hosts, RunningConfig config)
    : FormPage
{
    private const string Path = "alerts/silences";

    private List<HostIdentity> _hosts = [];

    public static IEnumerable<string> Zones =>
        TimeZoneInfo.GetSystemTimeZones(skipSorting: true).Select(zone => zone.Id).Order(StringComparer.Ordinal);

    public IReadOnlyList<(Silence Silence, SilenceWindow Next)> Planned { get; private set; } = [];

    public string Kind => (Value("kind"), Value("days"), Value("end")) switch
    {
        ("recurring", _, _) or (null, not null, _) => "recurring",
        ("once", _, _) or (null, _, not null) => "once",
        _ => "now",
    };

    public string Zone => Value("zone") ?? TimeZones.Find(ViewerZone.Of(Request).Id)?.Id ?? "UTC";

    public IEnumerable<string> Triggers => config.Get<TriggerSettings>().Triggers.Keys;

    public IEnumerable<string> AddedWarnings { get; private set; } = [];

    /// <summary>What was posted, or else what the link to this page filled in.</summary>
    public string? Value(string name) => OptionalField(name) ?? Request.Parameters.Text(name);

    public Task<List<string>> WarningsOfAsync(Silence silence) => linter.WarningsOfAsync(silence);

    public int HostsCoveredBy(Silence silence) => _hosts.Count(host => silence.Hosts.Covers(host));

    public async Task<IActionResult> OnPostAsync()
    {
        Silence? added = null;
        await TryAsync(async () => added = await store.AddAsync(Actor, Posted()));
        return added is null
            ? Page()
            : LocalRedirect(HttpContext.Link(await linter.WarningsOfAsync(added) is [] ? Path : $"{Path}?added={added.Id}"));
    }

    public Task<IActionResult> OnPostRemoveAsync() => SubmitAsync(() => store.RemoveAsync(Actor, IdField("silence")), Path);

    protected override async Task LoadAsync()
    {
        Planned = store.Planned(Now);
        _hosts = [.. hosts.All.Select(host => host.Identity with { Tags = [.. host.Tags] })];
        if (Planned.FirstOrDefault(each => $"{each.Silence.Id}" == Request.Parameters.Text("added")).Silence is { } added
            && await linter.WarningsOfAsync(added) is [_, ..] warnings)
        {
            AddedWarnings = ["It is saved, but may cover less than you meant.", .. warnings];
        }
    }

    private string Required(string name) => OptionalField(name) ?? throw RequestException.Invalid("Fill this in.").At(name);

    /// <summary>Only the fields of the chosen kind count.</summary>
    private SilenceRequest Posted()
    {
        var request = new SilenceRequest(
            OptionalField("hosts"), OptionalField("trigger"), OptionalField("item"), OptionalField("note"), Zone: Zone)
        {
            IncludesEndDate = true,
        };
        return Kind switch
        {
            "once" => request with { Start = OptionalField("start") ?? "now", End = Required("end") },
            "recurring" => request with { Days = Required("days"), At = OptionalField("at"), Until = OptionalField("until") },
            _ => request with { Duration = Required("duration"), Zone = TimeZones.Find(Zone)?.Id },
        };
    }
}

using Argus.Head.Alerting.History;
using Argus.Head.Operations.Administration;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Pages.Times;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Admin)]
internal sealed class EditConfigModel(ConfigEditor editor, ConfigHistory history, EditorReplay replay) : FormPage
{
    /// <summary>The file as it is on disk.</summary>
    public ConfigText Current => field ??= editor.Read();

    public string Text { get; private set; } = "";

    /// <summary>The version of the file that the text started from.</summary>
    public string BasedOn { get; private set; } = "";

    /// <summary>The earlier version that the text is, if any.</summary>
    public int? OpenedVersion { get; private set; }

    /// <summary>What came of the posted text; null if none was posted.</summary>
    public EditResult? Result { get; private set; }

    public (ReplayResult? Result, string? Error) Replay { get; private set; }

    public IReadOnlyList<ConfigProblem> Problems => field ??= (Result ?? editor.Check(Text)).Problems;

    public ConfigImpact Impact => Result?.Impact ?? ConfigImpact.None;

    public string? ReadOnlyCause { get; private set; }

    public bool IsSaved => Result is null && Request.Query.ContainsKey("saved");

    public IEnumerable<string> Triggers => replay.TriggersIn(Text);

    public List<EarlierConfig> EarlierVersions => history.List();

    public string Consent => HasWarnings ? Fingerprint(Text) : "";

    public string Tone => Result?.Outcome switch
    {
        EditOutcome.Valid or EditOutcome.NeedsConsent => HasWarnings ? "warning" : "ok",
        _ => "alarm",
    };

    public string SaveLabel => Result?.Outcome switch
    {
        EditOutcome.ChangedMeanwhile => "Save over the other change",
        _ => HasWarnings ? "Save anyway" : "Save",
    };

    private bool HasWarnings => Result is { Outcome: not EditOutcome.Invalid } && (Problems.Count > 0 || !Impact.IsEmpty);

    /// <summary>Whether the text has parts that the editor may not write.</summary>
    public bool NeedsDisk => Problems.Any(problem => problem.NeedsDisk);

    public string FilePath => editor.FilePath;

    /// <summary>Puts the opened version back, on the Head's machine.</summary>
    public string CopyCommand => $"cp {Quoted(history.FileOf(OpenedVersion!.Value))} {Quoted(FilePath)}";

    public string? Posted(string field) => Result is null ? null : Request.Form[field].FirstOrDefault();

    public async Task<IActionResult> OnPostAsync()
    {
        (Text, BasedOn) = (Field("text"), Field("version"));
        var replays = Request.Form.ContainsKey("replay");
        var onlyChecks = replays || Request.Form.ContainsKey("check");
        var hasConsent = Field("consent") == Fingerprint(Text);
        Result = onlyChecks ? await editor.PreviewAsync(Text) : await editor.SaveAsync(Actor, Text, BasedOn, hasConsent);
        if (Result.Outcome == EditOutcome.Saved)
        {
            return LocalRedirect(HttpContext.Link("config/edit?saved=true"));
        }

        if (replays)
        {
            await TryAsync(async () => Replay = await replay.RunAsync(Text, ReplayField, HttpContext.RequestAborted));
        }

        // Having been shown the other change, the admin may save over it.
        BasedOn = Result.Outcome == EditOutcome.ChangedMeanwhile ? Result.Version : BasedOn;
        Response.StatusCode = onlyChecks ? Response.StatusCode : Result.Outcome.Status();
        return Page();
    }

    protected override void Load()
    {
        ReadOnlyCause = editor.ReadOnlyCause;
        if (Result is null)
        {
            BasedOn = Current.Version;
            OpenedVersion = Request.Parameters.Integer("earlier", 1, int.MaxValue);
            Text = OpenedVersion is { } id ? history.Read(id).Text : Current.Text;
        }
        else if (EarlierVersions.Find(each => $"{each.Id}" == Request.Query["earlier"]) is { Id: var id }
            && Fingerprint(history.Read(id).Text) == Fingerprint(Text))
        {
            OpenedVersion = id;
        }
    }

    private string? ReplayField(string name) => name is "from" or "to"
        ? PageRange.Pinned(
            Field(name), ViewerZone.OfForm(Request, OptionalField("tz")) ?? TimeZoneInfo.Utc, HttpContext.Now, name == "to")
        : Field(name);

    private static string Quoted(string path) => $"'{path.Replace("'", @"'\''")}'";

    // Consent is for the text whose warnings were shown, and not for one that was edited afterwards.
    private static string Fingerprint(string text) => new ConfigText(new ConfigText(null).Encode(text)).Version;
}

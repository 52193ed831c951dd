using Argus.Head.Operations.Forms;
using Argus.Head.Platform.Configuration.Editing;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages.Forms;

/// <summary>
/// A form that changes the configuration. It shows what it would write, and saves only on its Save button. Its subject stays in
/// the URL, and its fields are posted, since some are secrets.
/// </summary>
internal abstract class ConfigFormPage : FormPage
{
    /// <summary>What was posted, or else the <see cref="Defaults"/>.</summary>
    public QueryValues Fields =>
        field ??= Request.HasFormContentType ? new(name => Request.Form[name]) : QueryValues.Of([.. Defaults]);

    /// <summary>Null while the form is incomplete or wrong.</summary>
    public Proposal? Proposal { get; private set; }

    /// <summary>Why there is no proposal, where that is no refusal since nothing was asked for yet.</summary>
    public string? Hint { get; private set; }

    /// <summary>Whether Save was pressed, but the warnings had not been shown.</summary>
    public bool IsHeldBack { get; private set; }

    /// <summary>What came of <see cref="TryOutAsync"/>.</summary>
    public (string Tone, string? Text) Trial { get; private set; }

    public bool IsSaved => !Request.HasFormContentType && Request.Query.ContainsKey("saved");

    public string? ReadOnlyCause => Forms.ReadOnlyCause;

    protected ConfigForms Forms => HttpContext.Service<ConfigForms>();

    protected HeadConfig Running => HttpContext.Service<RunningConfig>().Current;

    /// <summary>The file as it is, for the lists beside a form; empty if it cannot be used.</summary>
    protected ConfigDraft Saved => field ??= Forms.OpenOrEmpty();

    protected virtual IEnumerable<(string Name, string? Value)> Defaults => [];

    /// <summary>What the change is, for the audit log.</summary>
    protected abstract string Summary { get; }

    /// <summary>Where to go once it is saved, from the Head's base address.</summary>
    protected abstract string Next { get; }

    public string? Value(string name) => Fields.Text(name);

    public bool Is(string name, string value) => Fields.All(name).Contains(value, StringComparer.OrdinalIgnoreCase);

    public string RemoveLink(System.Xml.Linq.XElement part) => HttpContext.Link("config/remove", ("id", part.Id));

    public async Task OnGetAsync()
    {
        await RequireSubjectAsync();
        await PreviewQuietlyAsync();
    }

    public async Task<IActionResult> OnPostAsync()
    {
        await RequireSubjectAsync();
        if (Field("do") == "follow")
        {
            await PreviewQuietlyAsync();
            return Page();
        }

        var isSaved = false;
        await TryAsync(async () =>
        {
            await PreviewAsync();
            Trial = Field("do") == "try" ? await TryOutAsync(Proposal!) : default;
            isSaved = Field("do") == "save" && await SaveAsync(Proposal!);
        });
        return isSaved ? LocalRedirect(HttpContext.Link(Next)) : Page();
    }

    protected abstract void Change(ConfigDraft draft);

    /// <summary>Throws if the URL names something that does not exist, for which there is no form.</summary>
    protected virtual void RequireSubject()
    {
    }

    /// <inheritdoc cref="RequireSubject"/>
    protected virtual Task RequireSubjectAsync()
    {
        RequireSubject();
        return Task.CompletedTask;
    }

    /// <summary>Looks at what the change would mean for the hosts that there are, and gives any warnings.</summary>
    protected virtual Task<IEnumerable<string>> ReviewAsync(Proposal proposal) => Task.FromResult(Review(proposal));

    /// <inheritdoc cref="ReviewAsync"/>
    protected virtual IEnumerable<string> Review(Proposal proposal) => [];

    /// <summary>Tries what the form adds, without saving it.</summary>
    protected virtual Task<(string Tone, string? Text)> TryOutAsync(Proposal proposal) =>
        throw RequestException.Invalid("This form has nothing to try.");

    private async Task PreviewAsync()
    {
        var proposal = await Forms.ProposeAsync(Change);
        Proposal = proposal with { Warnings = [.. proposal.Warnings, .. await ReviewAsync(proposal)] };
    }

    private async Task PreviewQuietlyAsync()
    {
        try
        {
            await PreviewAsync();
        }
        catch (RequestException refusal)
        {
            Hint = refusal.Message;
        }
    }

    private async Task<bool> SaveAsync(Proposal proposal)
    {
        IsHeldBack = proposal.Consent is not null && Field("consent") != proposal.Consent;
        if (!IsHeldBack)
        {
            await Forms.SaveAsync(Actor, proposal, Summary.Shortened(200));
        }

        return !IsHeldBack;
    }
}

using System.Xml;
using Argus.Head.Operations.Administration;
using Argus.Head.Platform.Configuration.Editing;

namespace Argus.Head.Operations.Forms;

/// <summary>A valid change that a form would make.</summary>
/// <param name="BasedOn">The version of the file that it was made from.</param>
/// <param name="Config">What would be in force. It is only to be looked at.</param>
/// <param name="Warnings">Those that the change brings.</param>
internal sealed record Proposal(
    string Text, string BasedOn, HeadConfig Config, IReadOnlyList<DiffLine> Diff, IReadOnlyList<string> Warnings,
    ConfigImpact Impact)
{
    /// <summary>
    /// Names the change and the warnings that an admin must have been shown before saving; null if there are none.
    /// </summary>
    public string? Consent => Warnings.Count == 0 && Impact.IsEmpty
        ? null
        : string.Join('\n', [Text, $"{Warnings.Count} {Impact.IsEmpty}"]).Digest(12);
}

/// <summary>Takes the forms' changes through the editor, so that they get its checks, its history and its audit.</summary>
internal sealed class ConfigForms(ConfigEditor editor, RunningConfig config)
{
    private const string MendIt = "Mend it in the editor first.";

    public string? ReadOnlyCause => editor.ReadOnlyCause;

    /// <exception cref="RequestException">The file is in no state for a form.</exception>
    public ConfigDraft Open() => Open(editor.Read());

    /// <summary>For lists of what the file holds. A form beside them says why they are empty.</summary>
    public ConfigDraft OpenOrEmpty()
    {
        try
        {
            return Open();
        }
        catch (RequestException)
        {
            return new(new ConfigText(null).Text);
        }
    }

    /// <exception cref="RequestException">The change, or the file, has an error.</exception>
    public async Task<Proposal> ProposeAsync(Action<ConfigDraft> change)
    {
        var file = editor.Read();
        var draft = Open(file);
        change(draft);
        var (text, fields) = draft.Write();
        var result = await editor.PreviewAsync(text);
        return result.Config is { } loaded
            ? new(text, file.Version, loaded, ConfigDiff.Of(draft.Original, text), editor.NewWarnings(result), result.Impact)
            : throw Refusal([.. result.Problems.Where(problem => problem.IsError)], fields, draft);
    }

    /// <param name="summary">What the change is, for the audit log.</param>
    /// <exception cref="RequestException">Nothing was saved.</exception>
    public async Task SaveAsync(Actor actor, Proposal proposal, string summary)
    {
        var result = await editor.SaveAsync(actor, proposal.Text, proposal.BasedOn, hasConsent: true, summary);
        if (result.Outcome != EditOutcome.Saved)
        {
            throw RequestException.Conflict(result.Message);
        }
    }

    private ConfigDraft Open(ConfigText file)
    {
        // A new file would replace the lost one's settings for good, and end the warning about them.
        if (file.Bytes is null && (config.Current.MaskedXml is not null || config.Current.IsFileLost))
        {
            throw RequestException.Conflict(
                "The configuration file is gone. Put it back, or save a new one in the editor, before you use a form.");
        }

        try
        {
            return new(file.Text);
        }
        catch (XmlException)
        {
            throw RequestException.Conflict($"The configuration file is not well-formed XML. {MendIt}");
        }
    }

    private RequestException Refusal(List<ConfigProblem> errors, IReadOnlyDictionary<int, string> fields, ConfigDraft draft)
    {
        if (editor.Check(draft.Original).Problems.FirstOrDefault(problem => problem.IsError) is { } old
            && errors.Exists(error => error.Cause == old.Cause))
        {
            return RequestException.Conflict($"The configuration file has an error on line {old.Line}: {old.Cause}. {MendIt}");
        }

        var first = errors.Find(error => fields.ContainsKey(error.Line)) ?? errors[0];
        return FormFields.Wrong(fields.GetValueOrDefault(first.Line), first.Cause.AsSentence());
    }
}

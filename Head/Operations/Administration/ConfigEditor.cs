namespace Argus.Head.Operations.Administration;

internal enum EditOutcome
{
    Valid,
    Saved,
    Invalid,
    ChangedMeanwhile,
    NotWritable,
    NeedsConsent,
}

/// <param name="Version">The file's, after the edit.</param>
internal sealed record EditResult(EditOutcome Outcome, string Message, IReadOnlyList<ConfigProblem> Problems, string Version)
{
    /// <summary>What the text would end, or has ended.</summary>
    public ConfigImpact Impact { get; init; } = ConfigImpact.None;

    /// <summary>What a valid text would put in force. It is only to be looked at.</summary>
    public HeadConfig? Config { get; init; }
}

/// <summary>The one way from the web to the configuration file.</summary>
internal sealed class ConfigEditor(RunningConfig config, ConfigHistory history, ConfigImpactPreview impact, AuditLog audit)
{
    private readonly Lock _saving = new();

    /// <summary>Why nothing can be saved; null if it can.</summary>
    public string? ReadOnlyCause => AtomicFile.WhyReadOnly(FilePath) is { } cause
        ? $"{FilePath} is read-only for the Head ({cause}). Edit it on disk, "
            + $"or let the user {Environment.UserName} write to it and to its folder."
        : null;

    public string FilePath => config.Current.File;

    public ConfigText Read()
    {
        try
        {
            return new(File.Exists(FilePath) ? File.ReadAllBytes(FilePath) : null);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw RequestException.Conflict($"The configuration cannot be read: {error.Message}");
        }
    }

    public static string SavedMessage(IReadOnlyList<ConfigProblem> warnings) =>
        warnings.Count == 0 ? "Saved, and in force." : $"Saved, but with {warnings.Count.Counted("warning")}.";

    public EditResult Check(string text) => Check(Read(), text);

    /// <summary>Finds the text's problems, and what saving it would end.</summary>
    public async Task<EditResult> PreviewAsync(string text)
    {
        var result = Check(text);
        return result.Config is null ? result : result with { Impact = await impact.OfAsync(result.Config) };
    }

    /// <param name="basedOn">The version that the text was made from.</param>
    /// <param name="hasConsent">False holds back a text that brings a new warning, or ends a trigger or an alert.</param>
    /// <param name="summary">What a form has changed, for the audit log.</param>
    public async Task<EditResult> SaveAsync(Actor actor, string text, string basedOn, bool hasConsent, string? summary = null)
    {
        var preview = await PreviewAsync(text);
        if (preview.Outcome == EditOutcome.Invalid)
        {
            return preview;
        }

        var (result, earlier) = Save(text, basedOn, preview, hasConsent);
        if (earlier is not null)
        {
            var kept = $"what it replaced is kept as version {earlier}";
            await audit.RecordAsync(actor, "config.save", FilePath, summary is null ? kept : $"{summary}; {kept}");
        }

        return result;
    }

    /// <summary>The warnings that the configuration in force lacks, compared by text since an edit moves lines.</summary>
    public List<string> NewWarnings(EditResult preview)
    {
        var known = config.Current.Warnings.ToLookup(problem => problem.Cause);
        return
        [
            .. preview.Problems.CountBy(problem => problem.Cause).Where(cause => cause.Value > known[cause.Key].Count())
                .Select(cause => cause.Key),
        ];
    }

    private EditResult Check(ConfigText current, string text)
    {
        var (loaded, problems) = config.TryEdit(current.Encode(text));
        var count = problems.Count;
        var (outcome, message) = (loaded, count) switch
        {
            (null, _) => (EditOutcome.Invalid, "The text has errors. Nothing was saved."),
            (_, 0) => (EditOutcome.Valid, "The text is valid. It is not saved yet."),
            _ => (EditOutcome.Valid, $"The text would load, but has {count.Counted("warning")}. It is not saved yet."),
        };
        return new(outcome, message, problems, current.Version) { Config = loaded };
    }

    private (EditResult Result, int? Earlier) Save(string text, string basedOn, EditResult preview, bool hasConsent)
    {
        lock (_saving)
        {
            var current = Read();
            var edited = new ConfigText(current.Encode(text));
            var saved =
                preview with { Outcome = EditOutcome.Saved, Message = SavedMessage(preview.Problems), Version = edited.Version };
            if (current.Version != basedOn)
            {
                return Refuse(EditOutcome.ChangedMeanwhile, "The file has changed since you opened it. Nothing was saved.");
            }

            if (edited.Version == current.Version)
            {
                // A plug-in or a secret that it names may have changed.
                return (PutInForce(saved), null);
            }

            if (ReadOnlyCause is { } cause)
            {
                return Refuse(EditOutcome.NotWritable, cause);
            }

            const string Question = "Nothing is saved yet. Read what follows, then mend the text or save it anyway.";
            return !hasConsent && (NewWarnings(preview).Count > 0 || !preview.Impact.IsEmpty)
                ? Refuse(EditOutcome.NeedsConsent, Question)
                : Replace(current, edited, saved);

            (EditResult, int?) Refuse(EditOutcome outcome, string message) =>
                (preview with { Outcome = outcome, Message = message, Version = current.Version }, null);
        }
    }

    private EditResult PutInForce(EditResult saved) => config.Reload() is { Config: null } refused
        ? new(EditOutcome.Invalid, "The file holds this text, but did not load. The last good one stays in force.",
            refused.Problems, saved.Version)
        : saved;

    private (EditResult Result, int? Earlier) Replace(ConfigText current, ConfigText edited, EditResult saved)
    {
        int earlier;
        try
        {
            earlier = history.Add(current);
            AtomicFile.Write(FilePath, edited.Bytes!, WriteOptions.Configuration);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return (new(EditOutcome.NotWritable, $"Nothing was saved: {error.Message}", saved.Problems, current.Version), null);
        }

        return (PutInForce(saved), earlier);
    }
}

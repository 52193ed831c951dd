using Argus.Head.Access;
using Argus.Head.Configuration;
using Argus.Head.Web;

namespace Argus.Head.Upkeep;

internal enum EditOutcome
{
    Valid,
    Saved,
    Invalid,
    ChangedMeanwhile,
    NotWritable,
}

/// <param name="Version">The file's, after the edit.</param>
internal sealed record EditResult(EditOutcome Outcome, string Message, IReadOnlyList<ConfigProblem> Problems, string Version)
{
    public int Status => Outcome switch
    {
        EditOutcome.Invalid => StatusCodes.Status422UnprocessableEntity,
        EditOutcome.ChangedMeanwhile => StatusCodes.Status412PreconditionFailed,
        EditOutcome.NotWritable => StatusCodes.Status409Conflict,
        _ => StatusCodes.Status200OK,
    };
}

/// <summary>The one way from the web to the configuration file.</summary>
internal sealed class ConfigEditor(RunningConfig config, ConfigHistory history, AuditLog audit)
{
    private readonly Lock _saving = new();

    /// <summary>Why nothing can be saved; null if it can.</summary>
    public string? ReadOnlyCause => ReplaceableFile.Obstacle(FilePath) is { } cause
        ? $"{FilePath} is read-only for the Head ({cause}). Edit it on disk, or let the user {Environment.UserName} write to it and to its folder."
        : null;

    private string FilePath => config.Current.File;

    public ConfigText Read()
    {
        try
        {
            return new(File.Exists(FilePath) ? File.ReadAllBytes(FilePath) : null);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RequestException(StatusCodes.Status409Conflict, $"The configuration cannot be read: {error.Message}");
        }
    }

    public EditResult Check(string text) => Check(Read(), text);

    /// <param name="basedOn">The version that the text was made from.</param>
    public async Task<EditResult> SaveAsync(HttpContext context, string text, string basedOn)
    {
        var (result, earlier) = Save(text, basedOn);
        if (earlier is not null)
        {
            await audit.RecordAsync(context, "config.save", FilePath, $"what it replaced is kept as version {earlier}");
        }

        return result;
    }

    private EditResult Check(ConfigText current, string text) => config.TryEdit(current.Encode(text)) switch
    {
        { Config: null } refused => new(EditOutcome.Invalid, "The text has errors. Nothing was saved.", refused.Problems, current.Version),
        var loaded => new(EditOutcome.Valid, "The text is valid. It is not saved yet.", loaded.Problems, current.Version),
    };

    private (EditResult Result, int? Earlier) Save(string text, string basedOn)
    {
        lock (_saving)
        {
            var result = Check(Read(), text);
            var current = Read();
            if (result.Outcome == EditOutcome.Invalid)
            {
                return (result, null);
            }

            if (current.Version != basedOn)
            {
                return (new(EditOutcome.ChangedMeanwhile, "The file has changed since you opened it. Nothing was saved.", result.Problems, current.Version), null);
            }

            var edited = new ConfigText(current.Encode(text));
            var saved = new EditResult(EditOutcome.Saved, "Saved, and in force.", result.Problems, edited.Version);
            return edited.Version == current.Version ? (saved, null)
                : ReadOnlyCause is { } cause ? (result with { Outcome = EditOutcome.NotWritable, Message = cause }, null)
                : Replace(current, edited, saved);
        }
    }

    private (EditResult Result, int? Earlier) Replace(ConfigText current, ConfigText edited, EditResult saved)
    {
        int earlier;
        try
        {
            earlier = history.Add(current);
            ReplaceableFile.Write(FilePath, edited.Bytes!);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return (new(EditOutcome.NotWritable, $"Nothing was saved: {error.Message}", saved.Problems, current.Version), null);
        }

        config.Reload();
        return (saved, earlier);
    }
}

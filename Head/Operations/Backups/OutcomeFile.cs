using System.Text.Json;

namespace Argus.Head.Operations.Backups;

/// <param name="Failure">Null if a whole backup was written.</param>
internal sealed record BackupOutcome(DateTimeOffset Time, string? Failure);

/// <summary>Keeps the latest outcome across a restart, since a backup that failed leaves no other trace.</summary>
internal sealed class OutcomeFile(DataFolder data, ILogger logger)
{
    private readonly string _file = data.PathOf("last-backup.json");

    public BackupOutcome? Read()
    {
        try
        {
            return File.Exists(_file)
                ? JsonSerializer.Deserialize<BackupOutcome>(File.ReadAllBytes(_file), JsonSerializerOptions.Web)
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
        {
            logger.LogWarning(6005, "{File} is damaged or unreadable; the next backup writes it anew", _file);
            return null;
        }
    }

    public void Write(BackupOutcome outcome)
    {
        try
        {
            var json = JsonSerializer.SerializeToUtf8Bytes(outcome, JsonSerializerOptions.Web);
            AtomicFile.Write(_file, json, WriteOptions.OwnerOnly);
        }
        catch (Exception error)
        {
            logger.LogWarning(
                6006, "{File} could not be written: {Cause}", _file, Disk.Explain(error, data.Path) ?? error.Message);
        }
    }
}

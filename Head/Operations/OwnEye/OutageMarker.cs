namespace Argus.Head.Operations.OwnEye;

/// <summary>Remembers across a restart that an outage was notified. An empty file fits even on a full disk.</summary>
internal sealed class OutageMarker(DataFolder data)
{
    private readonly string _file = data.PathOf("store-outage");

    /// <summary>When the outage began; null if there is no marker.</summary>
    public DateTimeOffset? Read() => File.Exists(_file) ? File.GetLastWriteTimeUtc(_file) : null;

    public void Write(DateTimeOffset since) => Try(() =>
    {
        using var file = File.OpenHandle(_file, FileMode.OpenOrCreate, FileAccess.Write);
        File.SetLastWriteTimeUtc(file, since.UtcDateTime);
    });

    public void Delete() => Try(() => File.Delete(_file));

    private static void Try(Action change)
    {
        try
        {
            change();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The folder may be read-only. That costs only the clear after a restart.
        }
    }
}

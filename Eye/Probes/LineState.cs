namespace Argus.Eye.Probes;

/// <summary>What one line of a probes file remembers from run to run, across restarts and cron runs.</summary>
/// <param name="path">Null to remember only while the Eye runs.</param>
internal sealed class LineState(string? path)
{
    private string? _text;
    private bool _isOnDisk = true;

    /// <summary>What was last saved; empty at first. A damaged file may hold anything.</summary>
    public string Text => _text ??= Load();

    /// <summary>The tab-separated fields of each line of <see cref="Text"/>.</summary>
    public List<string[]> Rows() => [.. SystemRoot.Lines(Text).Select(line => line.Split('\t'))];

    /// <summary>Writes only a change.</summary>
    /// <returns>Why it will not outlast the Eye, or null.</returns>
    public string? Save(string text)
    {
        if (text == Text && _isOnDisk)
        {
            return null;
        }

        _text = text;

        // Cron runs may overlap.
        var failure = path is null
            ? null
            : AtomicFile.TryWrite(
                path, file => file.Write(Encoding.UTF8.GetBytes(text)), WriteOptions.UniqueDraft | WriteOptions.OwnerOnly);
        _isOnDisk = failure is null;
        return failure;
    }

    private string Load()
    {
        try
        {
            return File.Exists(path) ? Encoding.UTF8.GetString(File.ReadAllBytes(path)) : "";
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Saving replaces the file, or says why it cannot.
            return "";
        }
    }
}

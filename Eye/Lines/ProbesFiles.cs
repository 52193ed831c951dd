namespace Argus.Eye.Lines;

/// <summary>Reads the Eye's own lines: from the file or folder of -c, or else the defaults and the drop-in folder.</summary>
/// <param name="path">Null without -c.</param>
internal sealed class ProbesFiles(string? path, Action<string> warn, string? dropInFolder = null)
{
    private const string Extension = ".probes";

    private readonly Dictionary<string, (byte[] Content, LineText[] Lines)> _files = [];

    private bool _isPipe;

    /// <summary>Whether the files need list no probe, because the Head may.</summary>
    public bool MayBeEmpty { get; init; }

    /// <summary>What messages call the whole.</summary>
    public string Name => path ?? dropInFolder ?? LineText.Defaults;

    /// <summary>The lines of a file that has not changed are the same objects as before.</summary>
    /// <exception cref="IOException">Names the file and the cause.</exception>
    public List<LineText> Read()
    {
        var files = path is null ? Directory.Exists(dropInFolder) ? FilesIn(dropInFolder) : []
            : Directory.Exists(path) ? FilesIn(path) : [path];
        List<LineText> lines = path is null ? [LineText.DefaultProbes] : [];
        Array.ForEach(files, file => lines.AddRange(LinesOf(file)));
        _files.Keys.Except(files).ToList().ForEach(gone => _files.Remove(gone));
        return path is not null && files.Length == 0
            ? throw new IOException($"the folder {path} has no *{Extension} file") : lines;
    }

    // Editors keep locks and drafts in hidden files.
    private static string[] FilesIn(string folder)
    {
        try
        {
            return
            [
                .. Directory.GetFiles(folder)
                    .Where(
                        file => file.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) && Path.GetFileName(file)[0] != '.')
                    .Order(StringComparer.Ordinal),
            ];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"cannot read the folder {folder}: {e.Message}", e);
        }
    }

    private LineText[] LinesOf(string file)
    {
        var isKnown = _files.TryGetValue(file, out var known);
        if (isKnown && _isPipe)
        {
            return known.Lines;
        }

        var content = SmallFile.Read(file, "probes file", out var isPipe);
        _isPipe = isPipe && file == path;
        if (isKnown && content.AsSpan().SequenceEqual(known.Content))
        {
            return known.Lines;
        }

        var saved = SavedText.Decode(content);
        if (saved.Warning is not null)
        {
            warn($"{file}: {saved.Warning}");
        }

        _files[file] = (content, [.. LineText.Split(saved.Text, file, Path.GetDirectoryName(Path.GetFullPath(file))!)]);
        return _files[file].Lines;
    }
}

namespace Argus.Eye.Lines;

/// <summary>Reads the Eye's own lines: from the file or folder of -c, or else the defaults and the drop-in folder.</summary>
/// <param name="path">Null without -c.</param>
internal sealed class ProbesFiles(string? path, Action<string> warn, string? dropInFolder = null)
{
    private const string Extension = ".probes";

    private static readonly string[] Misnomers = [".probe", ".probes.txt", ".conf"];

    private readonly HashSet<string> _misnamed = [];
    private readonly Dictionary<string, (byte[] Content, LineText[] Lines)> _files = [];

    private bool _isPipe;

    /// <summary>Whether the files need list no probe, because the Head may.</summary>
    public bool MayBeEmpty { get; init; }

    /// <summary>Whether the lines come from a folder, where they may have different authors.</summary>
    public bool IsFolder => path is null || Directory.Exists(path);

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
    private string[] FilesIn(string folder)
    {
        try
        {
            var files = Array.FindAll(Directory.GetFiles(folder), file => Path.GetFileName(file)[0] != '.');
            foreach (var file in files.Where(file => Array.Exists(Misnomers, end => Ends(file, end))).Where(_misnamed.Add))
            {
                warn($"{file} is not read, since its name does not end in {Extension}");
            }

            return [.. files.Where(file => Ends(file, Extension)).Order(StringComparer.Ordinal)];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"cannot read the folder {folder}: {e.Message}", e);
        }
    }

    private static bool Ends(string file, string ending) => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase);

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

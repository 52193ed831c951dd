namespace Argus.Eye.Probes.Logs;

/// <summary>Lists the files that the patterns name, and those that rotation has made of them.</summary>
internal sealed class LogFinder(LogFindings found, ReadingTime time)
{
    public const int MaxFiles = 2000;

    private const int IdleDays = 7;

    private readonly Dictionary<string, LogFile> _files = [];
    private readonly Dictionary<string, string[]> _listings = [];

    /// <summary>The paths that could not be looked into.</summary>
    public List<string> Denied { get; } = [];

    /// <summary>The folder above the first wildcard, or the whole of a path that has none.</summary>
    public static string FixedPartOf(string pattern) => pattern.AsSpan().IndexOfAny('*', '?') is >= 0 and var wildcard
        ? Path.GetDirectoryName(pattern[..(wildcard + 1)]) ?? pattern
        : pattern;

    /// <summary>The oldest first.</summary>
    public List<LogFile> Find(string[] patterns)
    {
        foreach (var pattern in patterns)
        {
            var (name, denied, hasFile) = (Path.GetFileName(pattern), Denied.Count, false);
            foreach (var folder in Folders(Path.GetDirectoryName(pattern) ?? pattern))
            {
                foreach (var path in Expand(folder, name))
                {
                    var file = Add(path, isNamed: true, isLiteral: !HasWildcard(name));
                    hasFile |= file is { IsArchive: false };
                    if (file is not null && file.Path != path)
                    {
                        AddRotated(Path.GetDirectoryName(file.Path)!, Path.GetFileName(file.Path));
                    }
                }

                AddRotated(folder, name);
            }

            if (!hasFile && Denied.Count == denied)
            {
                found.AddProblem(HasWildcard(pattern) ? $"no file matches {pattern}" : $"there is no log file {pattern}");
            }
        }

        found.State.Positions.ForEach(AddRenamed);
        List<LogFile> files = [.. _files.Values];
        var named = files.Where(file => file.IsNamed).Select(file => file.Path).ToHashSet();
        var logs = named.Concat(found.State.Positions.Select(position => position.Path)).ToHashSet();
        foreach (var file in files)
        {
            var origins = Array.ConvertAll(
                RotatedNames.Before(Path.GetFileName(file.Path)), name => Path.Join(Path.GetDirectoryName(file.Path), name));
            file.Origin = Array.Find(origins, logs.Contains) ?? origins[0];
            file.IsRotated = !file.IsNamed || file.IsArchive || (file.Origin != file.Path && named.Contains(file.Origin));
        }

        files.Sort((a, b) => a.Status.Modified != b.Status.Modified
            ? a.Status.Modified.CompareTo(b.Status.Modified)
            : string.CompareOrdinal(b.Path, a.Path));
        return files;
    }

    private static bool HasWildcard(string text) => text.AsSpan().ContainsAny('*', '?');

    // As in a shell, a wildcard does not match a leading dot.
    private static bool Matches(string pattern, string name) => (name[0] != '.' || pattern.StartsWith('.')) && Glob.Matches(
        pattern, name, GlobOptions.LiteralBackslash | (OperatingSystem.IsWindows() ? GlobOptions.IgnoreCase : GlobOptions.None));

    private List<string> Folders(string pattern)
    {
        if (!HasWildcard(pattern))
        {
            return [pattern];
        }

        List<string> folders =
        [
            .. Folders(Path.GetDirectoryName(pattern)!).SelectMany(parent => Expand(parent, Path.GetFileName(pattern)))
                .Where(path => !File.Exists(path)).Take(MaxFiles + 1),
        ];
        if (folders.Count > MaxFiles)
        {
            found.AddProblem($"over {MaxFiles} folders match, and the rest are not read");
        }

        return folders;
    }

    private IEnumerable<string> Expand(string folder, string pattern) => HasWildcard(pattern)
        ? Names(folder, isNeeded: true).Where(name => Matches(pattern, name)).Select(name => Path.Join(folder, name))
        : [Path.Join(folder, pattern)];

    private void AddRotated(string folder, string pattern)
    {
        var start = pattern[..(pattern.AsSpan().IndexOfAny(".*?") is >= 0 and var end ? end : pattern.Length)];
        foreach (var name in Names(folder, isNeeded: false))
        {
            if (name.StartsWith(start, StringComparison.OrdinalIgnoreCase) && !Matches(pattern, name)
                && Array.Exists(RotatedNames.Before(name), former => former.Length > 0 && Matches(pattern, former)))
            {
                Add(Path.Join(folder, name));
            }
        }
    }

    // A file is followed under any name in its folder, for as long as it is written to.
    private void AddRenamed(FilePosition position)
    {
        if (position.GoneSince != 0 || position.Is(Marks.Archive) || _files.ContainsKey(position.Identity)
            || (position.Is(Marks.Rotated) && position.Modified < found.Now.AddDays(-IdleDays).UtcTicks))
        {
            return;
        }

        var folder = Path.GetDirectoryName(position.Path) ?? "";
        var paths = Names(folder, isNeeded: false).Select(name => Path.Join(folder, name)).Prepend(position.Path);
        if (paths.TakeWhile(_ => !time.IsSpent)
            .FirstOrDefault(path => StatusOf(path, isNeeded: false)?.Identity == position.Identity) is { } renamed)
        {
            Add(renamed);
        }
    }

    private LogFile? Add(string path, bool isNamed = false, bool isLiteral = false)
    {
        if (StatusOf(path, isNamed) is not { } status)
        {
            return null;
        }

        if (!status.IsRegular)
        {
            if (isLiteral)
            {
                Deny(path, status.IsFolder ? $"it is a folder; try {Path.Join(path, "*.log")}" : "it is not a regular file");
            }

            return null;
        }

        if (!_files.TryGetValue(status.Identity, out var file))
        {
            if (_files.Count >= MaxFiles)
            {
                found.AddProblem($"there are over {MaxFiles} files, rotated ones included, and the rest are not read");
                return null;
            }

            var target = new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(true)?.FullName : null;
            _files[status.Identity] = file = new(target ?? path, status, time);
        }

        file.IsNamed |= isNamed;
        return file;
    }

    private FileStatus? StatusOf(string path, bool isNeeded)
    {
        try
        {
            return FileStatus.Of(Allowance.RequirePath(path))
                ?? (path.Contains('\uFFFD') ? throw new IOException("its name is not UTF-8") : null);
        }
        catch (Exception e) when (e is IOException or ProbeException)
        {
            if (isNeeded)
            {
                Deny(path, e.Message);
            }

            return null;
        }
    }

    private string[] Names(string folder, bool isNeeded)
    {
        try
        {
            return _listings.TryGetValue(folder, out var names)
                ? names
                : _listings[folder] = Array.ConvertAll(
                    Directory.GetFileSystemEntries(isNeeded ? Allowance.RequirePath(folder) : folder),
                    path => Path.GetFileName(path));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ProbeException or ArgumentException)
        {
            if (isNeeded && e is not DirectoryNotFoundException)
            {
                Deny(folder, e is UnauthorizedAccessException ? "Permission denied" : e.Message);
            }

            return [];
        }
    }

    private void Deny(string path, string cause)
    {
        Denied.Add(path);
        found.AddProblem($"cannot read {path}: {cause}");
    }
}

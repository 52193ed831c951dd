namespace Argus.Eye.Probes.Logs;

/// <summary>
/// Finds the file in which each position's content now is. A position goes to one file only, so if several files begin alike,
/// that beginning is skipped once and read in the others.
/// </summary>
internal sealed class Pairing
{
    // Content shorter than this may well be the same in unrelated files.
    private const int TellingBytes = 256;
    private const int LargeBytes = 16 << 20;

    private readonly List<LogFile> _files;
    private readonly Dictionary<string, LogFile> _byIdentity = [];
    private readonly Dictionary<LogFile, FilePosition> _pairs = [];

    public Pairing(List<LogFile> files, List<FilePosition> positions)
    {
        _files = files;
        files.ForEach(file => _byIdentity[file.Status.Identity] = file);
        var known = positions.Select(position => position.Identity).ToHashSet();
        var justRotated = files.Where(file => file.IsRotated && !known.Contains(file.Status.Identity))
            .Select(file => file.Origin).ToHashSet();
        var copies = positions.FindAll(position => position.Is(Marks.Copy));

        // A position at the very start has nothing to be known by, so it must not keep a file from another.
        var blank = positions.FindAll(position => position.Offset == 0 && !position.Is(Marks.Archive | Marks.Copy));
        Unpaired = [.. positions.Except(copies).Except(blank)];
        Unpaired.Sort((a, b) => a.GoneSince != b.GoneSince ? a.GoneSince.CompareTo(b.GoneSince) : b.Offset.CompareTo(a.Offset));
        Unpaired.RemoveAll(position => Pair(position, SameFile(position, justRotated)));
        Unpaired.RemoveAll(position => position.Is(Marks.Archive)
            && Pair(position, Free().Find(file => file.IsArchive && position.IsUnchangedIn(file))));
        Unpaired.RemoveAll(position => Pair(position, OtherFile(position, copies)));
        copies.RemoveAll(copy => FreeFileOf(copy) is { } file && copy.IsUnchangedIn(file) && Pair(copy, file));
        PairNewCopies(blank);
        copies.ForEach(PairFormerCopy);
        Unpaired.AddRange(blank.FindAll(position => !Pair(position, FreeFileOf(position))));
    }

    /// <summary>The positions whose content was not found.</summary>
    public List<FilePosition> Unpaired { get; }

    /// <summary>Null for content that is new.</summary>
    public FilePosition? PositionIn(LogFile file) => _pairs.GetValueOrDefault(file);

    private static bool MayHaveBecome(FilePosition position, LogFile file) =>
        position.GoneSince != 0 ? file.IsRotated && position.Offset >= TellingBytes
        : position.Is(Marks.Archive) ? file.Status.Identity == position.Identity || position.HasTimeOf(file)
        : file.IsArchive || file.Path == position.Path || !OperatingSystem.IsLinux()
            || (!position.Is(Marks.Rotated) && (file.Origin == position.Path || position.Offset >= TellingBytes));

    private List<LogFile> Free() => _files.FindAll(file => !_pairs.ContainsKey(file));

    private LogFile? FreeFileOf(FilePosition position) =>
        _byIdentity.GetValueOrDefault(position.Identity) is { } file && !_pairs.ContainsKey(file) ? file : null;

    private bool Pair(FilePosition position, LogFile? file) => file is not null && _pairs.TryAdd(file, position);

    private LogFile? SameFile(FilePosition position, HashSet<string> justRotated)
    {
        if (FreeFileOf(position) is not { } file)
        {
            return null;
        }

        if (file.IsArchive || (file.IsRotated && position.IsUnchangedIn(file)))
        {
            return position.IsUnchangedIn(file) ? file : null;
        }

        // Written to, no longer than before, and just copied: it was truncated, even if it has the same lines again.
        if (file.Status.Size == position.Size && !position.IsUnchangedIn(file) && justRotated.Contains(file.Path))
        {
            return null;
        }

        return (position.Is(Marks.Unhashed) ? file.Status.Size >= position.Offset : file.Holds(position))
            || file.Failure is not null
            ? file
            : null;
    }

    private LogFile? OtherFile(FilePosition position, List<FilePosition> copies)
    {
        if (position.Offset == 0 || position.Is(Marks.Unhashed))
        {
            return null;
        }

        var candidates = Free().FindAll(file => MayHaveBecome(position, file));

        // Compressing keeps a file's time, which saves going through a large one that has been read to its end.
        if (position.Offset > LargeBytes && position.Offset == position.Size && candidates.Find(file =>
            file.IsArchive && file.Status.Modified == position.Modified && file.BeginsAs(position)) is { } packed)
        {
            position.MoveTo(packed);
            return packed;
        }

        return candidates.Find(file => file.IsRotated && !IsKnownCopy(file) && file.Holds(position))
            ?? candidates.Find(file => (!file.IsRotated || IsKnownCopy(file)) && file.Holds(position));

        bool IsKnownCopy(LogFile file) => copies.Exists(copy => copy.Identity == file.Status.Identity);
    }

    // A rotated file that repeats what is still in the log itself has nothing new.
    private void PairNewCopies(List<FilePosition> blank)
    {
        foreach (var file in Free().FindAll(file => file.IsRotated && !file.IsOpaque && file.Status.Size > 0))
        {
            if (_files.Find(each => each != file && each.Path == file.Origin) is { } log
                && (PositionIn(log) is not null || blank.Exists(position => position.Identity == log.Status.Identity))
                && file.Bytes(0, LineReader.BufferBytes) is { Length: > 0 } start
                && (file.IsArchive || file.Status.Size <= log.Status.Size)
                && start.AsSpan().SequenceEqual(log.Bytes(0, start.Length))
                && (file.IsArchive || file.Before(file.Status.Size).AsSpan().SequenceEqual(log.Before(file.Status.Size))))
            {
                var (copy, end) = (new FilePosition { Marks = Marks.Copy }, file.IsArchive ? start.Length : file.Status.Size);
                file.Mark(copy, end, file.Before(end));
                Pair(copy, file);
            }
        }
    }

    private void PairFormerCopy(FilePosition copy)
    {
        if (Free().Find(file => file.IsRotated && file.Holds(copy)) is not { } file)
        {
            return;
        }

        // If the log was read past the end of its copy before it was truncated, all of the copy has been read.
        var wasOvertaken = Unpaired.Exists(position => position.GoneSince == 0 && position.Path == file.Origin
            && position.Offset >= copy.Offset && !position.Is(Marks.Rotated));
        copy.Set(Marks.Copy, wasOvertaken);
        copy.Set(Marks.Unfinished, !wasOvertaken);
        if (wasOvertaken && !file.IsArchive)
        {
            LineReader.SkipToEnd(file, copy, isFinished: true);
        }

        Pair(copy, file);
    }
}

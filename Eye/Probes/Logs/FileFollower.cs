namespace Argus.Eye.Probes.Logs;

/// <summary>One run over a line's files: reads what is new in each, and says what is lost.</summary>
internal sealed class FileFollower(LogOptions options, LogFindings found, ReadingTime time)
{
    private const long LongestPause = 5 * TimeSpan.TicksPerMinute;
    private const long Remembered = 7 * TimeSpan.TicksPerDay;
    private const long TimeResolution = 2 * TimeSpan.TicksPerSecond;

    private readonly LineReader _reader = new(found, options.HasManySources, time);
    private readonly LogState _state = found.State;
    private readonly long _now = found.Now.UtcTicks;

    /// <exception cref="FileMovedException">The findings are void.</exception>
    public void Read()
    {
        var finder = new LogFinder(found, time);
        var files = finder.Find(options.Patterns);
        var byPath = files.DistinctBy(file => file.Path).ToDictionary(file => file.Path);
        files.RemoveAll(file => IsBeingCompressed(file, byPath));
        try
        {
            var pairing = new Pairing(files, _state.Positions);
            List<FilePosition> positions = [];

            // A log of which nothing was read has no content to be known by, so its copy is any new file that is named after it.
            var copied = files.Where(file => file.Origin != file.Path && pairing.PositionIn(file) is null && !IsOld(file))
                .Select(file => Path.GetFileName(file.Origin)).ToHashSet();
            foreach (var file in files)
            {
                if (file is { IsRotated: false, Status.Size: 0 } && !copied.Contains(Path.GetFileName(file.Path))
                    && pairing.PositionIn(file) is { Offset: 0 } blank && !blank.IsUnchangedIn(file))
                {
                    AddPossibleLoss(blank, $"{file.Path} was truncated");
                }

                if (Follow(file, pairing.PositionIn(file), pairing.Unpaired) is { } position)
                {
                    position.MoveTo(file);
                    positions.Add(position);
                }

                file.Dispose();
            }

            positions.AddRange(pairing.Unpaired.FindAll(position => Miss(position, files, copied)).Take(LogFinder.MaxFiles));
            _state.Positions = positions;
            _state.Unseen = finder.Denied.FindAll(path => _state.IsNew || _state.Unseen.Contains(path));
            found.Files = files.Count(file => !file.IsRotated);
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    private static string PlaceOf(FilePosition position) => $"{position.Identity} {position.Modified} {position.Offset}";

    private bool IsBeingCompressed(LogFile file, Dictionary<string, LogFile> byPath) =>
        file.IsArchive && byPath.TryGetValue(Path.ChangeExtension(file.Path, null), out var plain)
        && (plain.IsRotated || plain.Status.Modified <= file.Status.Modified)
        && !_state.Positions.Exists(position => position.Identity == file.Status.Identity && position.IsUnchangedIn(file));

    /// <returns>Null for a new file that has to be tried again.</returns>
    private FilePosition? Follow(LogFile file, FilePosition? position, List<FilePosition> unpaired)
    {
        var isIdle = _now - file.Status.Modified > LongestPause;
        if (position is null && IsOld(file))
        {
            position = new();
            if (!file.IsArchive)
            {
                LineReader.SkipToEnd(file, position, isFinished: isIdle || file.IsRotated);
            }

            return file.IsRotated ? position : Checked(file, position);
        }

        // A file that was read to its end after its rotation needs no reading once it is compressed.
        if (position is null && file.IsOpaque
            && unpaired.Find(each => each.Marks == Marks.Rotated && each.GoneSince == 0 && each.HasTimeOf(file)) is { } packed)
        {
            unpaired.Remove(packed);
            return new();
        }

        var (isNew, isUnchanged) = (position is null, position?.IsUnchangedIn(file) == true);
        position ??= new();
        if (position.Is(Marks.Copy) || (isUnchanged && file.IsRotated && !position.Is(Marks.Unfinished)))
        {
            return position;
        }

        if (file.Head is [] && file.Failure is not null)
        {
            position.Set(Marks.Unfinished, file.IsArchive || position.Offset < file.Status.Size);
        }
        else if (file.IsArchive || position.Offset < file.Status.Size || position.Is(Marks.Unhashed))
        {
            // A writer may still complete its line, also in a file that has just been renamed.
            _reader.Read(file, position, isFinished: file.IsArchive || (isUnchanged && (isIdle || position.Is(Marks.Rotated))));
        }

        Checked(file, position);
        return isNew && position.Offset == 0 && file.Failure is not (null or InvalidDataException) ? null : position;
    }

    private bool IsOld(LogFile file) => _state.IsNew || (file.IsRotated && file.Status.Modified < _state.Start - TimeResolution)
        || _state.Unseen.Exists(path => file.Path == path || file.Origin == path
            || file.Path.StartsWith(path + Path.DirectorySeparatorChar, StringComparison.Ordinal));

    private FilePosition Checked(LogFile file, FilePosition position)
    {
        if (file.Failure is InvalidDataException damage)
        {
            position.Set(Marks.Unfinished, false);
            found.AddLoss(
                $"{file.Status.Identity} {file.Status.Modified}", $"lines in {file.Path} were not read: {damage.Message}");
        }
        else if (file.Failure is { } failure)
        {
            found.AddProblem($"cannot read {file.Path}: {failure.Message}");
        }

        return position;
    }

    /// <returns>Whether to remember the position, in case its content turns up again.</returns>
    private bool Miss(FilePosition position, List<LogFile> files, HashSet<string> copied)
    {
        if (position.GoneSince != 0)
        {
            return _now - position.GoneSince < Remembered;
        }

        if (position.Offset > 0 && files.Exists(file =>
            file.IsRotated && file.Origin == position.Path && file.Failure is not (null or InvalidDataException)))
        {
            return true;
        }

        var wasTruncated = files.Exists(file => file.Status.Identity == position.Identity);
        var fate = $"{position.Path} was {(wasTruncated ? "truncated" : "removed")}";
        if (position.Is(Marks.Unfinished))
        {
            found.AddLoss(PlaceOf(position), $"{fate} before all of it was read, and no copy was found");
        }
        else if (!position.Is(Marks.Rotated) && (position.Offset > 0 || !copied.Contains(Path.GetFileName(position.Path)))
            && (_now - position.Modified < TimeSpan.TicksPerDay || files.Exists(file => file.Path == position.Path)))
        {
            AddPossibleLoss(position, fate);
        }

        (position.GoneSince, position.Identity) = (_now, wasTruncated ? "" : position.Identity);
        return position.Offset > 0;
    }

    private void AddPossibleLoss(FilePosition position, string fate) => found.AddLoss(
        PlaceOf(position), $"{fate} and no copy was found, so any lines written just before that were not read",
        isCertain: false);
}

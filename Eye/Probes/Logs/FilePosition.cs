namespace Argus.Eye.Probes.Logs;

[Flags]
internal enum Marks
{
    None = 0,
    Rotated = 1,
    Archive = 2,

    /// <summary>It duplicates a file that is being read, as between the two steps of copytruncate.</summary>
    Copy = 4,

    /// <summary>There is more to read, even if the file does not change.</summary>
    Unfinished = 8,

    /// <summary>It could not be read, so there are no hashes.</summary>
    Unhashed = 16,

    /// <summary>The offset is inside a very long line.</summary>
    InLine = 32,

    /// <summary>That line has been counted or ignored.</summary>
    LineJudged = 64,
}

/// <summary>How far some content has been read, and how to know it again in whichever file it is by then.</summary>
internal sealed class FilePosition
{
    public string Identity { get; set; } = "";

    public string Path { get; set; } = "";

    public long Size { get; set; }

    public long Modified { get; set; }

    /// <summary>In the content, so after decompressing.</summary>
    public long Offset { get; set; }

    /// <summary>The hash of the first bytes before <see cref="Offset"/>.</summary>
    public long Head { get; set; }

    /// <summary>The hash of the last bytes before <see cref="Offset"/>.</summary>
    public long Tail { get; set; }

    /// <summary>From <see cref="LogState.NameContent"/>; 0 until there is a match.</summary>
    public long ContentName { get; set; }

    /// <summary>When its file was first missed; 0 while that is there.</summary>
    public long GoneSince { get; set; }

    public Marks Marks { get; set; }

    public static FilePosition Parse(string[] fields) => new()
    {
        Identity = Uri.UnescapeDataString(fields[0]),
        Path = Uri.UnescapeDataString(fields[1]),
        Size = LogState.Number(fields[2]),
        Modified = LogState.Number(fields[3]),
        Offset = LogState.Number(fields[4]) is >= 0 and var offset ? offset : throw new FormatException(),
        Head = LogState.Number(fields[5]),
        Tail = LogState.Number(fields[6]),
        ContentName = LogState.Number(fields[7]),
        GoneSince = LogState.Number(fields[8]),
        Marks = (Marks)LogState.Number(fields[9]),
    };

    public bool Is(Marks mark) => (Marks & mark) != 0;

    public void Set(Marks mark, bool isOn) => Marks = isOn ? Marks | mark : Marks & ~mark;

    public bool IsUnchangedIn(LogFile file) => Size == file.Status.Size && Modified == file.Status.Modified;

    /// <summary>Compressing and decompressing keep a file's time, at least to the second.</summary>
    public bool HasTimeOf(LogFile file) => Modified / TimeSpan.TicksPerSecond == file.Status.Modified / TimeSpan.TicksPerSecond;

    public void MoveTo(LogFile file)
    {
        (Identity, Path, Size, Modified) = (file.Status.Identity, file.Path, file.Status.Size, file.Status.Modified);
        GoneSince = 0;
        Set(Marks.Rotated, file.IsRotated);
        Set(Marks.Archive, file.IsArchive);
    }

    public override string ToString() => $"{Uri.EscapeDataString(Identity)}\t{Uri.EscapeDataString(Path)}\t{Size}\t{Modified}\t"
        + $"{Offset}\t{Head}\t{Tail}\t{ContentName}\t{GoneSince}\t{(int)Marks}";
}

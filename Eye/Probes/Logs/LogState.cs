namespace Argus.Eye.Probes.Logs;

/// <summary>How far a <c>log</c> line has read. The count is saved with the places, so a repeated run counts once.</summary>
/// <param name="start">When its first run was. All times are in ticks of UTC.</param>
internal sealed class LogState(long start)
{
    private const string Version = "log1";
    private const string End = "end";

    private readonly long[] _generations = new long[32];

    public long Start => start;

    public bool IsNew { get; init; }

    public long Changed { get; set; }

    public long Matches { get; set; }

    /// <summary>0 if the last run reached the end.</summary>
    public long BehindSince { get; set; }

    /// <summary>In the journal; empty until that could be read.</summary>
    public string Cursor { get; set; } = "";

    public List<FilePosition> Positions { get; set; } = [];

    /// <summary>Paths that have been out of reach since the first run. What is found there later is not new.</summary>
    public List<string> Unseen { get; set; } = [];

    /// <summary>Null for none, and for a damaged one.</summary>
    public static LogState? Parse(string text)
    {
        var rows = Array.ConvertAll(SystemRoot.Lines(text), line => line.Split('\t'));
        if (rows.Length < 4 || rows[0] is not [Version, var start, var changed, var matches, var behind, var cursor]
            || rows[^1] is not [End])
        {
            return null;
        }

        try
        {
            var state = new LogState(Number(start))
            {
                Changed = Number(changed),
                Matches = Number(matches),
                BehindSince = Number(behind),
                Cursor = cursor,
                Unseen = [.. rows[2].Skip(1).Select(Uri.UnescapeDataString)],
                Positions = [.. rows[3..^1].Select(FilePosition.Parse)],
            };
            for (var i = 0; i < state._generations.Length; i++)
            {
                state._generations[i] = Number(rows[1][i]);
            }

            return state;
        }
        catch (Exception e) when (e is FormatException or OverflowException or IndexOutOfRangeException)
        {
            return null;
        }
    }

    public static long Number(string field) => long.Parse(field, CultureInfo.InvariantCulture);

    /// <summary>
    /// Names a file's content for its events' ids. A repeated run gives the same name, whatever the file is called by then,
    /// and a later file with the same first match gets another.
    /// </summary>
    public long NameContent(string firstMatch)
    {
        var generation = ++_generations[StableHash.Of(firstMatch) % _generations.Length];
        return (long)StableHash.Wide($"{generation} {firstMatch}") | 1;
    }

    public override string ToString()
    {
        var text = new StringBuilder($"{Version}\t{start}\t{Changed}\t{Matches}\t{BehindSince}\t{Cursor}\n");
        text.AppendJoin('\t', _generations).Append("\nunseen");
        Unseen.ForEach(path => text.Append('\t').Append(Uri.EscapeDataString(path)));
        Positions.ForEach(position => text.Append('\n').Append(position));
        return text.Append('\n').Append(End).Append('\n').ToString();
    }
}

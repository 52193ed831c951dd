namespace Argus.Eye.Probes.Programs;

/// <summary>
/// The programs that have a series of one measure. One stays for a day after it was last among the top, so that its line does not
/// break whenever it rests.
/// </summary>
internal sealed class Roster
{
    private const int Size = 10;
    private const int KeptHours = 24;

    private readonly string _measure;

    // Name and hour, the most recent first.
    private readonly List<string[]> _members;

    /// <param name="rows">Those that <see cref="Text"/> gave, among others.</param>
    public Roster(string measure, List<string[]> rows, List<ProgramUse> top, DateTimeOffset now)
    {
        var hour = now.ToUnixTimeSeconds() / 3600;
        _measure = measure;
        _members = rows.FindAll(row => row.Length == 3 && row[0] == measure && !top.Exists(program => program.Name == row[1])
            && hour - WholeNumber.Parse(row[2], 0, long.MaxValue) < KeptHours).ConvertAll(row => row[1..]);
        _members.AddRange(top.ConvertAll(program => new[] { program.Name, $"{hour}" }));

        // By name within an hour, so that the text changes no more than the members do.
        _members.Sort((a, b) => a[1] == b[1] ? string.CompareOrdinal(a[0], b[0]) : string.CompareOrdinal(b[1], a[1]));
        while (_members.Count > Size)
        {
            _members.RemoveAt(_members.FindLastIndex(member => !top.Exists(program => program.Name == member[0])));
        }
    }

    public List<string> Names => _members.ConvertAll(member => member[0]);

    public string Text => string.Concat(_members.ConvertAll(member => $"{_measure}\t{member[0]}\t{member[1]}\n"));
}

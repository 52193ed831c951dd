namespace Argus.Eye.Lines;

/// <summary>Where the lines of one Eye keep their state.</summary>
/// <param name="Path">Null to keep none.</param>
/// <param name="KeepsResults">Whether a slow line's result outlasts the Eye.</param>
internal sealed record StateFolder(string? Path, bool KeepsResults = false)
{
    private const int UnusedDays = 40;

    private readonly HashSet<string> _named = [];

    /// <summary>That of the user: it holds the spools and states of all their Eyes. Null for a user with no home.</summary>
    public static string? OfUser()
    {
        if (Environment.GetEnvironmentVariable("XDG_STATE_HOME") is { Length: > 0 } state)
        {
            return System.IO.Path.Join(state, "argus-eye");
        }

        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return home.Length > 0 ? System.IO.Path.Join(home, ".local", "state", "argus-eye") : null;
    }

    /// <param name="identity">Tells one Eye of the user from another.</param>
    public static StateFolder Of(string identity, bool keepsResults) =>
        new(OfUser() is { } user ? System.IO.Path.Join(user, "lines", $"{StableHash.Of(identity):x8}") : null, keepsResults);

    /// <summary>The words may hold a secret, so the name has only a hash of them.</summary>
    public string? PathOf(string probe, string words)
    {
        var name = $"{(probe.All(char.IsAsciiLetter) && probe.Length < 20 ? probe : "program")}-{StableHash.Wide(words):x16}";
        _named.Add(name);
        return Path is null ? null : System.IO.Path.Join(Path, name);
    }

    /// <summary>Deletes what lines that are long gone have left.</summary>
    /// <param name="replaced">These go at once. If the edit were undone, an old place in a log would repeat its lines.</param>
    public void Prune(DateTimeOffset now, List<string> replaced)
    {
        try
        {
            foreach (var file in Directory.Exists(Path) ? Directory.GetFiles(Path) : [])
            {
                var name = System.IO.Path.GetFileName(file).Split('.')[0];
                if (replaced.Contains(System.IO.Path.Join(Path, name))
                    || (!_named.Contains(name) && File.GetLastWriteTimeUtc(file) < now.UtcDateTime.AddDays(-UnusedDays)))
                {
                    File.Delete(file);
                }
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A line that needs the folder says so itself.
        }
    }
}

namespace Argus.Eye.Probes.Checks;

/// <summary>The names that one process goes by.</summary>
/// <param name="kernelName">What ps calls comm: the start of the program's or script's name, unless it was changed.</param>
/// <param name="words">The command line. A process may have written a title over it, which is then the first word.</param>
/// <param name="executable">Null if this user may not see it.</param>
internal sealed class ProcessName(string kernelName, string[] words, Func<string?> executable)
{
    private const int MaxKernelNameBytes = 15;

    public bool Is(string name) =>
        kernelName == name || words[0] == name || IsProgram(name) || (Script() is { } script && IsFile(script, name))
        || (kernelName == Cut(name) && IsWholeName(name));

    private static string Cut(string name) => Encoding.UTF8.GetBytes(name) is { Length: > MaxKernelNameBytes } bytes
        ? Encoding.UTF8.GetString(bytes, 0, MaxKernelNameBytes)
        : name;

    private static bool IsFile(string path, string name) => path == name || Path.GetFileName(path) == name;

    private static bool BeginsWith(string title, string name) => title.StartsWith(name, StringComparison.Ordinal)
        && title.AsSpan(name.Length) is [] or [' ', ..] or [':'] or [':', ' ', ..];

    // "nginx: worker process", "/usr/sbin/mailfilterd (master)", "/opt/My App/server", and "-bash" for a login shell.
    private bool IsProgram(string name)
    {
        var title = words[0].StartsWith('-') ? words[0][1..] : words[0];
        var folder = FolderLength(title);
        var rest = title[folder..];

        // "/opt/Mail Filter" is not "Mail" with an argument, if the kernel knows better.
        var isFileName = folder > 0 && rest.StartsWith(kernelName, StringComparison.Ordinal) && !rest.Contains(':');
        var least = isFileName ? kernelName.Length : 0;
        return (BeginsWith(rest, name) && name.Length >= least) || (BeginsWith(title, name) && name.Length >= folder + least);
    }

    // A folder's name may hold spaces, and so a slash in a later word belongs either to the path or to an argument.
    private int FolderLength(string title)
    {
        var (at, folder) = (0, 0);
        foreach (var word in title.Split(' '))
        {
            if (at > 0 && word is ['-' or '/' or '(' or '[' or '.', ..] && !word.Contains(")/"))
            {
                break;
            }

            if (at > 0 && word.Split('/')[0].AsSpan().ContainsAny(':', '=', '@'))
            {
                break;
            }

            folder = word.LastIndexOf('/') is >= 0 and var slash ? at + slash + 1 : folder;
            if (folder == 0 || word.EndsWith(':') || IsKernelNameAt(title, folder))
            {
                break;
            }

            at += word.Length + 1;
        }

        return folder;
    }

    private bool IsKernelNameAt(string title, int at) => Cut(title[at..]) == kernelName || BeginsWith(title[at..], kernelName);

    // The kernel's name may be the start of several. The executable or the command line usually tells which.
    private bool IsWholeName(string name)
    {
        if (executable() is { } path && Path.GetFileName(path.Replace(" (deleted)", "")) is var file && Cut(file) == kernelName)
        {
            return file == name;
        }

        var whole = words.Concat(words[0].Split(' ')).Select(word => Path.GetFileName(word))
            .Where(each => Cut(each) == kernelName);
        return whole.FirstOrDefault() is not { } first || BeginsWith(first, name);
    }

    /// <summary>The file that an interpreter runs. Null for other programs, and for code on the command line.</summary>
    private string? Script()
    {
        // The letters of the options that bring the code itself, and of those whose value is the next word.
        var (inline, valued) = Path.GetFileName(words[0]).TrimEnd("0123456789.".ToCharArray()) switch
        {
            "sh" or "bash" or "dash" or "ash" or "ksh" or "zsh" => ("cs", "oO"),
            "python" or "pypy" => ("c", "WX"),
            "perl" or "ruby" or "lua" => ("eE", "Ir"),
            "node" or "nodejs" => ("ep", "r"),
            "php" => ("r", "cd"),
            "tclsh" => ("", ""),
            _ => (null, ""),
        };
        for (var i = 1; inline is not null && i < words.Length; i++)
        {
            if (words[i] is not ['-', .. var letters])
            {
                return words[i];
            }

            if (letters is [] or "-eval" || (letters.Length <= 4 && letters[0] != '-' && inline.Contains(letters[^1])))
            {
                break;
            }

            i += letters is [var letter] && valued.Contains(letter) ? 1 : 0;
        }

        return null;
    }
}

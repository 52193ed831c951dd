namespace Argus.Head.Platform.Access;

/// <summary>The hosts that a token is good for.</summary>
/// <param name="Globs">Separated by commas, with ! before those to leave out; null for every host.</param>
internal readonly record struct HostFilter(string? Globs)
{
    private const int MaxLength = 2000;

    public bool IsLimited => Globs is not null;

    /// <exception cref="RequestException">It is too long, has no glob, or cannot mean what it seems to.</exception>
    public static HostFilter Parse(string? text)
    {
        if (text is null)
        {
            return default;
        }

        var globs = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (globs.Contains("all", StringComparer.OrdinalIgnoreCase))
        {
            return globs.Length == 1
                ? default
                : throw RequestException.Invalid("hosts", text.OneLine(), "either all or a list of globs, not both");
        }

        if (globs.Length == 0 || text.Length > MaxLength || text != text.OneLine())
        {
            throw RequestException.Invalid(
                "hosts", text.OneLine(), $"globs such as web*,db? on one line of up to {MaxLength} characters");
        }

        var wanted = globs.Where(glob => glob[0] != '!').ToList();
        var leftOut = globs.Where(glob => glob[0] == '!').Select(glob => glob[1..].TrimStart()).ToList();
        return MistakeIn(wanted, leftOut) is { } mistake
            ? throw RequestException.Invalid(mistake).At("hosts")
            : new(string.Join(',', wanted.DefaultIfEmpty("*").Concat(leftOut.Select(glob => $"!{glob}"))));
    }

    public bool Covers(string host)
    {
        if (Globs is null)
        {
            return true;
        }

        var (hasWanted, isWanted, isLeftOut, isSpelled) = (false, false, false, false);
        foreach (var range in Globs.AsSpan().Split(','))
        {
            var glob = Globs.AsSpan(range);
            var fits = Glob.Matches(glob, host, GlobOptions.IgnoreCase);
            if (glob is ['!', .. var rest])
            {
                isLeftOut |= Glob.Matches(rest.TrimStart(), host, GlobOptions.IgnoreCase);
                isSpelled |= fits;
            }
            else
            {
                (hasWanted, isWanted) = (true, isWanted || fits);
            }
        }

        // Only an earlier release stored a list of nothing but !, as plain names. Such a token must not gain hosts.
        return hasWanted ? isWanted && !isLeftOut : isSpelled;
    }

    /// <exception cref="RequestException">The host is another, whether or not it exists.</exception>
    public void Require(string host)
    {
        if (!Covers(host))
        {
            throw RequestException.Forbidden(
                $"This token is for the hosts {Globs}, not '{host.Shortened(255).OneLine()}'.");
        }
    }

    private static string? MistakeIn(List<string> wanted, List<string> leftOut) => wanted.Concat(leftOut).ToList() switch
    {
        var all when all.Exists(glob => glob.StartsWith("tag:", StringComparison.OrdinalIgnoreCase)) =>
            "A token cannot be limited by a tag, since an Eye chooses its own tags. List names or globs, such as web*, db?.",
        var all when all.Exists(glob => glob.Replace(@"\;", "").Contains(';')) =>
            @"Separate hosts with commas, not semicolons. Write \; for one that is part of a name.",
        _ when leftOut.Contains("") => "A ! needs a name or a glob after it, as in *, !db-test.",
        _ when leftOut.Contains("*") || !wanted.DefaultIfEmpty("*").Except(leftOut, StringComparer.OrdinalIgnoreCase).Any() =>
            "This list leaves out every host that it names.",
        _ => null,
    };
}

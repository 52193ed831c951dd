namespace Argus.Head.Platform.Access;

/// <summary>The hosts that a token is good for.</summary>
/// <param name="Globs">Separated by commas; null for every host.</param>
internal readonly record struct HostFilter(string? Globs)
{
    private const int MaxLength = 2000;

    public bool IsLimited => Globs is not null;

    /// <exception cref="RequestException">It is too long, has no glob, or has "all" among others.</exception>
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

        return globs.Length > 0 && text.Length <= MaxLength && text == text.OneLine()
            ? new(string.Join(',', globs))
            : throw RequestException.Invalid(
                "hosts", text.OneLine(), $"globs such as web*,db? on one line of up to {MaxLength} characters");
    }

    public bool Covers(string host)
    {
        if (Globs is null)
        {
            return true;
        }

        foreach (var glob in Globs.AsSpan().Split(','))
        {
            if (Glob.Matches(Globs.AsSpan(glob), host, GlobOptions.IgnoreCase))
            {
                return true;
            }
        }

        return false;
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
}

namespace Argus.Eye.Probes;

/// <summary>
/// What a line that the Head has handed out may read and reach. It follows the line's code through every await, and is checked
/// where a file is opened or an address is used, so that no link, redirect or DNS answer leads around it. Outside such a line,
/// the checks pass.
/// </summary>
/// <param name="paths">Files and folders, each a full path.</param>
internal sealed class Allowance(string[] paths, IPNetwork[] networks)
{
    /// <summary>Stands for the system's journal among the paths.</summary>
    public const string Journal = "journal";

    private const int MaxLinks = 40;

    private static readonly AsyncLocal<Allowance?> Current = new();

    /// <summary>For checking a line's form away from the machine that will run it. No file is read.</summary>
    public static Allowance Preview { get; } = new([], []);

    public static bool IsInForce => Current.Value is not null;

    public static bool IsPreview => Current.Value == Preview;

    /// <exception cref="ProbeException">The line is handed out.</exception>
    public static void Forbid(string what)
    {
        if (IsInForce)
        {
            throw new ProbeException($"a line that the Head hands out cannot have {what}");
        }
    }

    /// <exception cref="ProbeException">The path, with its links followed, is not allowed.</exception>
    public static string RequirePath(string path) => Current.Value is not { } allowance || IsPreview || allowance.Holds(path)
        ? path
        : throw new ProbeException($"this Eye does not let the Head name {path}; see its --allow-path");

    /// <exception cref="ProbeException">The address is not allowed.</exception>
    public static IPAddress RequireAddress(IPAddress address) => Permits(address)
        ? address
        : throw new NotAllowedException($"this Eye does not let the Head name the address {address}; see its --allow-address");

    public static bool Permits(IPAddress address) => Current.Value is not { } allowance || IsPreview || allowance.Holds(address);

    /// <summary>The work, and all that it starts, is held to this allowance.</summary>
    public T Confine<T>(Func<T> work)
    {
        var outer = Current.Value;
        Current.Value = this;
        try
        {
            return work();
        }
        finally
        {
            Current.Value = outer;
        }
    }

    private bool Holds(IPAddress address)
    {
        // The system takes the unspecified address for loopback, whichever network it seems to be in.
        var plain = address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
        return !plain.Equals(IPAddress.Any) && !plain.Equals(IPAddress.IPv6Any)
            && Array.Exists(
                networks, network => network.BaseAddress.AddressFamily == plain.AddressFamily && network.Contains(plain));
    }

    private bool Holds(string path)
    {
        if (path == Journal)
        {
            return paths.Contains(Journal);
        }

        var comparison = OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return WithoutLinks(Path.GetFullPath(path)) is { } real && paths.Where(each => each != Journal).Select(WithoutLinks).Any(
            allowed => allowed is not null && real.StartsWith(allowed, comparison)
                && (real.Length == allowed.Length || Path.EndsInDirectorySeparator(allowed)
                    || real[allowed.Length] == Path.DirectorySeparatorChar));
    }

    // As realpath, but the file need not exist. Null for a loop of links.
    private static string? WithoutLinks(string path)
    {
        var (real, links) = ("", 0);
        Stack<string> parts = [];
        Enter(path);
        while (parts.TryPop(out var part))
        {
            var next = part == ".." ? Path.GetDirectoryName(real) ?? real : part == "." ? real : Path.Join(real, part);
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                real = next;
            }
            else if (++links > MaxLinks)
            {
                return null;
            }
            else
            {
                Enter(target);
            }
        }

        return real;

        void Enter(string target)
        {
            var root = Path.GetPathRoot(target) ?? "";
            real = root.Length > 0 ? root : real;
            var names = target[root.Length..].Split(['/', Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries);
            Array.Reverse(names);
            Array.ForEach(names, parts.Push);
        }
    }
}

/// <summary>Not a <see cref="ProbeException"/>, which a check would take for a target that is down.</summary>
internal sealed class NotAllowedException(string message) : Exception(message);

using Argus.Eye.Probes;

namespace Argus.Eye.Catalog;

/// <param name="folder">What a relative path starts from.</param>
/// <exception cref="ProbeException">The arguments are wrong.</exception>
internal delegate IProbe ProbeFactory(string[] arguments, string folder, ProbeContext context);

/// <summary>A built-in probe.</summary>
/// <param name="Help">Gives the text of <c>argus-eye probe NAME --help</c>.</param>
internal sealed record ProbeKind(string Name, ProbeFactory Create, Func<string>? Help = null)
{
    /// <summary>Whether it runs on this system without being asked for.</summary>
    public bool IsDefault { get; init; }

    /// <summary>Whether it reads the kernel's files, so that --root may follow its name.</summary>
    public bool TakesRoot { get; init; }

    /// <summary>
    /// Whether the Head may hand it out. Such a probe asks <see cref="Allowance"/> about each file and address.
    /// </summary>
    public bool MayBeHandedOut { get; init; }

    /// <summary>Whether it covers the whole machine whatever its arguments, so that several lines for it add up to one.</summary>
    public bool JoinsLines { get; init; }

    public static ProbeFactory WithoutArguments(Func<ProbeContext, IProbe> create) => (arguments, _, context) =>
        arguments.Length == 0
            ? create(context)
            : throw new ProbeException($"this probe takes no arguments, but got '{arguments[0]}'");
}

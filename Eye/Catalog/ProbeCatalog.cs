using Argus.Eye.Probes;
using Argus.Eye.Probes.External;

namespace Argus.Eye.Catalog;

/// <summary>Makes the probe that a command line names: a built-in one, or a program.</summary>
internal sealed class ProbeCatalog(ProbeContext context)
{
    public static ProbeKind[] BuiltIn { get; } =
    [
        .. BasicProbes.List(), .. LinuxProbes.List(), .. ServerProbes.List(), .. StreamProbes.List(), .. AdapterProbes.List(),
        .. WindowsProbes.List(),
    ];

    public static IEnumerable<string> Names => BuiltIn.Select(kind => kind.Name);

    public static ProbeKind? Find(string name) => Array.Find(BuiltIn, kind => kind.Name == name);

    /// <param name="folder">What a relative path starts from.</param>
    /// <exception cref="ProbeException">The words make no probe.</exception>
    public IProbe Create(string[] words, string folder)
    {
        var kind = Find(words[0]);
        if (Allowance.IsInForce && kind is not { MayBeHandedOut: true })
        {
            var allowed = string.Join(", ", BuiltIn.Where(each => each.MayBeHandedOut).Select(each => each.Name));
            throw new ProbeException($"the Head cannot hand out '{words[0]}', but only {allowed}");
        }

        if (kind is not null)
        {
            return kind.Create(words[1..], folder, context);
        }

        // A missing program is that probe's error in each report; a bare word that names nothing is a typing mistake.
        var path = Path.GetFullPath(words[0], folder);
        if (Path.GetFileName(words[0]) == words[0] && !File.Exists(path))
        {
            throw new ProbeException(
                $"'{words[0]}' is neither a built-in probe ({string.Join(", ", Names)}) nor a file in {folder}");
        }

        return new ExternalProbe(path, words[1..], folder);
    }
}

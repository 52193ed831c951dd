using Argus.Eye.Catalog;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Adapters;

namespace Argus.Eye.Lines;

/// <summary>The probes that some lines of text make, and what is wrong with those that make none.</summary>
internal sealed class LineSet
{
    private readonly ProbeContext _context;
    private readonly StateFolder _state;
    private readonly LineSet? _former;
    private readonly Dictionary<string, ProbeLine> _byKey = [];
    private readonly Subjects _subjects = new();

    /// <param name="former">Its probes are used again for lines that are the same, so that they keep what they know.</param>
    public LineSet(IEnumerable<LineText> texts, ProbeContext context, StateFolder state, LineSet? former = null)
    {
        (_context, _state, _former) = (context, state, former);
        List<(LineText Text, LineWords Words, int Place)> defaults = [];
        foreach (var text in texts)
        {
            Try(text, () =>
            {
                if (LineWords.Parse(text.Text) is not { } words)
                {
                    return;
                }

                if (words.Probe[0] != LineText.Defaults)
                {
                    Add(text, words, Lines.Count);
                }
                else
                {
                    defaults.Add(words is { Host: null, Probe: [_] }
                        ? (text, words, Lines.Count)
                        : throw new FormatException($"{LineText.Defaults} takes no @HOST and no arguments"));
                }
            });
        }

        foreach (var (text, words, first) in defaults.Take(1))
        {
            var place = first;
            foreach (var kind in ProbeCatalog.BuiltIn.Where(kind => kind.IsDefault && !HasOwn(kind.Name)))
            {
                Try(text, () => Add(text, words with { Probe = [kind.Name] }, place++, isDefault: true));
            }
        }

        _former = null;
    }

    public List<ProbeLine> Lines { get; } = [];

    /// <summary>Of the Eye's own lines. Any one spoils them all.</summary>
    public List<string> Errors { get; } = [];

    /// <summary>Of lines that the Head has handed out. Each costs only itself.</summary>
    public List<string> Refusals { get; } = [];

    /// <summary>
    /// Gives each adapter's line a name of its own. It renames probes, so it is for the set that will be in force.
    /// </summary>
    public List<string> NameAdapters() => AdapterProbe.KeepApart(Lines);

    private bool HasOwn(string name) => Lines.Exists(line => line.Host is null && line.Probe.Name == name);

    private void Try(LineText text, Action add)
    {
        try
        {
            add();
        }
        catch (Exception e) when (e is ProbeException or FormatException or NotAllowedException or ArgumentException)
        {
            (text.Allowance is null ? Errors : Refusals).Add($"{text.Origin}: {e.Message}");
        }
    }

    private void Add(LineText text, LineWords words, int place, bool isDefault = false)
    {
        var (identity, allowance) = ($"{words.Host?.ToUpperInvariant()}\0{string.Join('\0', words.Probe)}", text.Allowance);

        // Several of the Head's rules may give one line, and the Eye's own line goes before the Head's.
        if (allowance is not null && (_byKey.ContainsKey($"{identity}\n0")
            || (words.Host is null && ProbeCatalog.Find(words.Probe[0]) is { IsDefault: true } && HasOwn(words.Probe[0]))))
        {
            return;
        }

        var key =
            Enumerable.Range(0, int.MaxValue).Select(copy => $"{identity}\n{copy}").First(each => !_byKey.ContainsKey(each));
        var path = _state.PathOf(words.Probe[0], key);
        var probe = _former?._byKey.GetValueOrDefault(key) is { } kept && kept.Allowance == allowance ? kept.Probe
            : allowance is null ? Create() : allowance.Confine(Create);
        var line = words.With(probe) with
        {
            IsDefault = isDefault,
            Allowance = allowance,
            ResultPath = _state.KeepsResults && path is not null ? $"{path}.result" : null,
        };
        Lines.Insert(Math.Min(place, Lines.Count), _byKey[key] = _subjects.Claim(line, text.Number, text.File));

        IProbe Create() => new ProbeCatalog(_context with { StatePath = path }).Create(words.Probe, text.Folder);
    }
}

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
    private readonly Dictionary<string, (LineWords Words, string Key)> _joined = [];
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
                    AddOrJoin(text, words);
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
            foreach (var kind in ProbeCatalog.BuiltIn.Where(kind => kind.IsDefault && LineFor(kind.Name) is null))
            {
                Try(text, () => Add(text, words with { Probe = [kind.Name] }, place++, isDefault: true));
            }
        }

        _former = null;
    }

    public List<ProbeLine> Lines { get; } = [];

    /// <summary>Of the Eye's own lines. Any one spoils them all.</summary>
    public List<string> Errors { get; } = [];

    /// <summary>The lines that have those errors.</summary>
    public List<LineText> Wrong { get; } = [];

    /// <summary>Of lines that the Head has handed out. Each costs only itself.</summary>
    public List<string> Refusals { get; } = [];

    /// <summary>
    /// Gives each adapter's line a name of its own. It renames probes, so it is for the set that will be in force.
    /// </summary>
    public List<string> NameAdapters() => AdapterProbe.KeepApart(Lines);

    /// <summary>The state of the lines of <paramref name="former"/> that have been edited into others.</summary>
    public IEnumerable<string> StatesReplacedSince(LineSet former)
    {
        var fresh = _byKey.Where(each => !former._byKey.ContainsKey(each.Key)).Select(each => each.Value).ToList();
        return former._byKey.Where(each => !_byKey.ContainsKey(each.Key) && fresh.Exists(each.Value.IsOfSameKind))
            .Select(each => _state.PathOf(each.Key.Split('\0', '\n')[1], each.Key)).OfType<string>();
    }

    private ProbeLine? LineFor(string name) => Lines.Find(line => line.Host is null && line.Probe.Name == name);

    private void Try(LineText text, Action add)
    {
        try
        {
            add();
        }
        catch (Exception e) when (e is ProbeException or FormatException or NotAllowedException or ArgumentException)
        {
            // The number of a line from the Head says little, and the rest of the line may be a secret.
            var probe = text.Allowance is null ? null : text.Text.Split(' ').Intersect(ProbeCatalog.Names).FirstOrDefault();
            (text.Allowance is null ? Errors : Refusals).Add($"{text.Origin}{(probe is null ? "" : $" ({probe})")}: {e.Message}");
            Wrong.Add(text);
        }
    }

    private static string IdentityOf(LineWords words) => $"{words.Host?.ToUpperInvariant()}\0{string.Join('\0', words.Probe)}";

    private void AddOrJoin(LineText text, LineWords words)
    {
        var kind = ProbeCatalog.Find(words.Probe[0]);
        if (kind is { JoinsLines: true })
        {
            Join(text, words);
            return;
        }

        // Several of the Head's rules may give one line, and the Eye may have it too.
        if (text.Allowance is not null && _byKey.ContainsKey($"{IdentityOf(words)}\n0"))
        {
            return;
        }

        if (text.Allowance is not null && words.Host is null && kind is { IsDefault: true }
            && LineFor(kind.Name) is { Allowance: null })
        {
            throw new ProbeException($"the Eye has a line of its own for {kind.Name}");
        }

        Add(text, words, Lines.Count);
    }

    private void Join(LineText text, LineWords words)
    {
        var (subject, place) = (IdentityOf(words with { Probe = words.Probe[..1] }), Lines.Count);
        if (_joined.TryGetValue(subject, out var earlier))
        {
            // Each line answers for its own words, and is held to its own allowance.
            _ = text.Allowance?.Confine(Check) ?? Check();
            _byKey.Remove(earlier.Key, out var line);
            Lines.RemoveAt(place = Lines.IndexOf(line!));
            (text, words) = (line!.Allowance is null ? text with { Allowance = null } : text, earlier.Words.Join(words));
        }

        _joined[subject] = (words, Add(text, words, place));

        IProbe Check() => new ProbeCatalog(_context).Create(words.Probe, text.Folder);
    }

    /// <returns>The line's key.</returns>
    private string Add(LineText text, LineWords words, int place, bool isDefault = false)
    {
        var (identity, allowance) = (IdentityOf(words), text.Allowance);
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
        return key;

        IProbe Create() => new ProbeCatalog(_context with { StatePath = path }).Create(words.Probe, text.Folder);
    }
}

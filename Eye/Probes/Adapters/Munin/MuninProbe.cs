namespace Argus.Eye.Probes.Adapters.Munin;

/// <summary><c>munin PLUGIN</c>: runs <c>config</c> and then a fetch, as munin-node does.</summary>
internal sealed class MuninProbe : AdapterProbe, IAsyncDisposable
{
    private readonly string _plugin;
    private readonly string _folder;
    private readonly string _settings;
    private readonly int _cap;
    private readonly Dictionary<string, string> _given;
    private readonly ProbeContext _context;
    private readonly MuninFolder _state;

    private MuninProbe(AdapterOptions options, string folder, ProbeContext context)
        : base(options, Path.GetFileName(options.Operands[0]))
    {
        (_plugin, _folder, _context, _given) = (options.Operands[0], folder, context, options.Variables());
        _settings = Path.GetFullPath(options.One("--conf") ?? MuninInstallation.SettingsFolder, folder);
        _cap = options.MaxSeries();
        _state = new(context.PluginFolder, linkKey: Fingerprint([folder, _plugin]));
    }

    private string PluginName => Path.GetFileName(_plugin);

    public static MuninProbe Create(string[] words, string folder, ProbeContext context) =>
        new AdapterOptions("munin", words, ["--env", "--conf", "--max-series"]) is { Operands: [{ Length: > 0 }] } options
            ? new(options, folder, context)
            : throw new ProbeException("munin takes one plug-in, such as: munin df --env warning=80");

    public ValueTask DisposeAsync()
    {
        _state.Dispose();
        return ValueTask.CompletedTask;
    }

    protected override async Task<List<XElement>> ReadAsync(ProbeNotes notes, CancellationToken cancellation)
    {
        // Lines of different hosts may have one name, and must not have one state.
        var folder = _state.Prepare(Host is null ? Name : $"{Name}@{Fingerprint([Host])}", notes);
        var program = MuninInstallation.Locate(_plugin, _folder, _state.PrepareLinks);
        var variables = Variables(Directory.CreateDirectory(Path.Join(folder, "state")).FullName, notes);
        Dictionary<string, MuninGraph> graphs = [];
        bool HasValues() => graphs.Values.Any(graph => graph.Fields.Values.Any(field => field.ContainsKey("value")));

        var run = await PluginRun.OfAsync(program, ["config"], _folder, variables, cancellation);
        MuninGraph.Read(
            run.ExitCode == 0 ? run.Output : throw Failed($"config exited with status {run.ExitCode}", run), graphs, notes);
        if (!HasValues())
        {
            run = await PluginRun.OfAsync(program, [], _folder, variables, cancellation);
            MuninGraph.Read(run.Output, graphs, notes);
        }

        if (!HasValues())
        {
            throw Failed(run.ExitCode == 0 ? "gave no values" : $"exited with status {run.ExitCode}", run);
        }

        // Many shell plug-ins end with the status of a last test, and Munin takes their values all the same.
        if (run.ExitCode != 0)
        {
            notes.Add($"The plug-in exited with status {run.ExitCode}. {run.Errors}");
        }

        var history = new MuninHistory(folder, _context);
        var groups = Groups(graphs, history, notes);
        history.Save();
        return groups;
    }

    private static ProbeException Failed(string cause, PluginRun run) => new(cause + run.ErrorSuffix);

    private Dictionary<string, string> Variables(string state, ProbeNotes notes)
    {
        Dictionary<string, string> variables = new()
        {
            ["MUNIN_LIBDIR"] = MuninInstallation.Library,
            ["MUNIN_PLUGSTATE"] = state,
            ["MUNIN_STATEFILE"] = Path.Join(state, $"{PluginName}-"),
            ["MUNIN_MASTER_IP"] = "-",
            ["MUNIN_VERSION"] = "2.0.0",
            ["MUNIN_DEBUG"] = "0",
            ["MUNIN_CAP_MULTIGRAPH"] = "1",
            ["MUNIN_CAP_DIRTYCONFIG"] = "1",
            ["LC_ALL"] = "C",
            ["PATH"] = $"{Environment.GetEnvironmentVariable("PATH") ?? "/usr/bin:/bin"}:/usr/local/sbin:/usr/sbin:/sbin",
        };
        foreach (var (name, value) in MuninInstallation.Variables(PluginName, _settings, notes).Concat(_given))
        {
            variables[name] = value;
        }

        return variables;
    }

    private List<XElement> Groups(Dictionary<string, MuninGraph> graphs, MuninHistory history, ProbeNotes notes)
    {
        var readings = graphs.Values.ToDictionary(
            graph => graph.Name,
            graph => graph.Fields.Keys.ToDictionary(field => field, field => new MuninReading(graph, field, history, notes)));
        MuninReading? Find(string graph, string field) =>
            (readings.GetValueOrDefault(graph) ?? (graph == PluginName ? readings.GetValueOrDefault("") : null))
            ?.GetValueOrDefault(field);

        List<XElement> groups = [];
        HashSet<string> titles = [];
        var total = 0;
        foreach (var graph in graphs.Values)
        {
            var results = new MuninCalculator(graph, Find, history, notes).Results();
            var fields = readings[graph.Name].Values.Select(each => new MuninField(each, results[each.Name], notes)).ToList();
            fields.ForEach(field => field.Remember(history));

            var (name, hasRates) = (graph.Name.Length > 0 ? graph.Name : PluginName, fields.Exists(field => field.IsRate));
            var title = (graph.Text("graph_title", hasRates) ?? name) + (Instance == PluginName ? "" : $" ({Instance})");
            title = titles.Add(title) ? title : $"{title} ({name})";
            var metrics = fields.Take(_cap - total).Select(field => field.ToElement(Name, title)).ToList();
            total += graph.Fields.Count;
            if (metrics.Count > 0)
            {
                var info = Metric.Attribute("info", graph.Text("graph_info", hasRates));
                groups.Add(Metric.Group(name, Metric.Attribute("title", title), info, metrics));
            }
        }

        if (total > _cap)
        {
            notes.AddFirst($"Only the first {_cap} of {total} fields are kept; raise --max-series for more.");
        }

        return groups;
    }
}

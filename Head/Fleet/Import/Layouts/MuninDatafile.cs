namespace Argus.Head.Fleet.Import.Layouts;

/// <param name="Graph">A plug-in's name, or a multigraph plug-in's graph, such as <c>diskstats_iops.sda</c>.</param>
internal sealed record MuninName(string Host, string Graph, string Field);

/// <summary>Munin's record of what its plug-ins said, in lines of <c>GROUP;HOST:GRAPH.FIELD.SETTING VALUE</c>.</summary>
internal sealed class MuninDatafile
{
    public const string FileName = "datafile";

    private readonly Dictionary<string, MuninName> _byFileName = [];
    private readonly Dictionary<(string Host, string Key), string> _settings = [];

    /// <summary>The one in a folder, or beside it if the folder is one of Munin's groups.</summary>
    public static MuninDatafile? Find(string folder)
    {
        string[] paths = [Path.Join(folder, FileName), Path.Join(folder, "..", FileName)];
        if (Array.Find(paths, File.Exists) is not { } path)
        {
            return null;
        }

        var datafile = new MuninDatafile();
        foreach (var line in File.ReadLines(path))
        {
            datafile.Take(line.Split(' ', 2, StringSplitOptions.TrimEntries));
        }

        return datafile;
    }

    /// <param name="name">An RRD file's name, without its type and ending.</param>
    public MuninName? Named(string name) => _byFileName.GetValueOrDefault(name);

    public string Setting(MuninName name, string setting) =>
        _settings.GetValueOrDefault((name.Host, $"{name.Graph}.{setting}"), "");

    private void Take(string[] words)
    {
        if (words is not [var subject, var value] || subject.Split(';')[^1].Split(':', 2) is not [var host, var key])
        {
            return;
        }

        var parts = key.Split('.');
        if (parts[^1] is "graph_title" or "graph_vlabel" or "graph_period" or "cdef")
        {
            _settings[(host, key)] = value;
        }

        if (parts is [_, .., var field, _])
        {
            _byFileName.TryAdd($"{host}-{string.Join('-', parts[..^1])}", new(host, string.Join('.', parts[..^2]), field));
        }
    }
}

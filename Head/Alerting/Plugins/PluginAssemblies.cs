using System.Reflection;
using System.Runtime.Loader;

namespace Argus.Head.Alerting.Plugins;

/// <summary>
/// The assemblies of a folder as they were at one moment. They are read into memory, so that a file can be replaced under a
/// running Head. The runtime unloads them once nothing refers to this object, so whatever runs their code must hold it.
/// </summary>
internal sealed class PluginAssemblies
{
    private static readonly Dictionary<string, WeakReference<PluginAssemblies>> LatestByFolder = [];

    private readonly AssemblyLoadContext _context = new("plugins", isCollectible: true);
    private readonly List<string> _unreadable = [];
    private readonly List<Assembly> _plugins;
    private readonly FileStamp[] _stamps;
    private bool _mayReadLater;

    private PluginAssemblies(string[] paths, FileStamp[] stamps)
    {
        _stamps = stamps;
        var files = ByAssemblyName(paths);

        // Raised only for what the Head itself lacks, so a stray copy of argus-head.dll cannot split the interfaces in two.
        _context.Resolving += (context, wanted) =>
            files.TryGetValue(wanted.Name!, out var file)
                ? context.LoadFromStream(new MemoryStream(File.ReadAllBytes(file)))
                : null;
        var head = typeof(PluginAssemblies).Assembly.GetName().Name;
        _plugins =
        [
            .. files.Keys
                .Select(name => _context.LoadFromAssemblyName(new() { Name = name }))
                .Where(assembly => assembly.GetReferencedAssemblies().Any(reference => reference.Name == head)),
        ];
    }

    /// <summary>The files that could not be loaded, each with the cause.</summary>
    public IReadOnlyList<string> Unreadable => _unreadable;

    /// <summary>Those that are already loaded, unless a file has changed since.</summary>
    public static PluginAssemblies In(string folder)
    {
        string[] paths = Directory.Exists(folder) ? [.. Directory.GetFiles(folder, "*.dll").Order(StringComparer.Ordinal)] : [];
        var stamps = Array.ConvertAll(paths, FileStamp.Of);
        lock (LatestByFolder)
        {
            if (LatestByFolder.TryGetValue(folder, out var latest) && latest.TryGetTarget(out var known)
                && !known._mayReadLater && known._stamps.SequenceEqual(stamps))
            {
                return known;
            }

            var loaded = new PluginAssemblies(paths, stamps);
            LatestByFolder[folder] = new(loaded);
            return loaded;
        }
    }

    /// <param name="name">A full type name, with or without ", Assembly" after it.</param>
    public Type? Find(string name)
    {
        var parts = name.Split(',', StringSplitOptions.TrimEntries);
        return _plugins
            .Where(assembly => parts.Length == 1 || parts[1].Equals(assembly.GetName().Name, StringComparison.OrdinalIgnoreCase))
            .SelectMany(assembly => assembly.GetExportedTypes())
            .FirstOrDefault(type => type.FullName == parts[0]);
    }

    private Dictionary<string, string> ByAssemblyName(string[] paths)
    {
        Dictionary<string, string> files = new(StringComparer.OrdinalIgnoreCase);
        foreach (var file in paths)
        {
            try
            {
                files.TryAdd(AssemblyName.GetAssemblyName(file).Name!, file);
            }
            catch (Exception error) when (error is BadImageFormatException or IOException or UnauthorizedAccessException)
            {
                // New permissions do not change a file's stamp.
                _mayReadLater |= error is not BadImageFormatException;
                _unreadable.Add($"{Path.GetFileName(file)}: {error.Message.Shortened(100)}");
            }
        }

        return files;
    }
}

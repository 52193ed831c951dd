using System.Reflection;
using System.Runtime.Loader;
using Argus.Head.Text;

namespace Argus.Head.Triggers;

/// <summary>
/// The assemblies in plugins/ beside the configuration. They are read only when a class is asked for, and into memory, so
/// that a file can be replaced under a running Head and takes effect at the next reload.
/// </summary>
internal sealed class PluginFolder(string path)
{
    private readonly List<string> _unreadable = [];
    private List<Assembly>? _assemblies;

    /// <summary>Where a class was looked for, for the error when it was not there.</summary>
    public string Description => _unreadable.Count == 0 ? path : $"{path} (not readable as assemblies: {string.Join("; ", _unreadable)})";

    /// <param name="name">A full type name, with or without ", Assembly" after it.</param>
    public Type? Find(string name)
    {
        var parts = name.Split(',', StringSplitOptions.TrimEntries);
        return (_assemblies ??= LoadAll())
            .Where(assembly => parts.Length == 1 || parts[1].Equals(assembly.GetName().Name, StringComparison.OrdinalIgnoreCase))
            .SelectMany(assembly => assembly.GetExportedTypes())
            .FirstOrDefault(type => type.FullName == parts[0]);
    }

    private List<Assembly> LoadAll()
    {
        var files = FilesByAssemblyName();
        var context = new AssemblyLoadContext("plugins");

        // Raised only for what the Head itself lacks, so a stray copy of argus-head.dll cannot split the interfaces in two.
        context.Resolving += (_, wanted) =>
            files.TryGetValue(wanted.Name!, out var file) ? context.LoadFromStream(new MemoryStream(File.ReadAllBytes(file))) : null;
        var head = typeof(PluginFolder).Assembly.GetName().Name;
        return
        [
            .. files.Keys
                .Select(name => context.LoadFromAssemblyName(new() { Name = name }))
                .Where(assembly => assembly.GetReferencedAssemblies().Any(reference => reference.Name == head)),
        ];
    }

    private Dictionary<string, string> FilesByAssemblyName()
    {
        Dictionary<string, string> files = new(StringComparer.OrdinalIgnoreCase);
        foreach (var file in Directory.Exists(path) ? Directory.GetFiles(path, "*.dll").Order(StringComparer.Ordinal).ToArray() : [])
        {
            try
            {
                files.TryAdd(AssemblyName.GetAssemblyName(file).Name!, file);
            }
            catch (Exception error) when (error is BadImageFormatException or IOException or UnauthorizedAccessException)
            {
                _unreadable.Add($"{Path.GetFileName(file)}: {error.Message.Shortened(100)}");
            }
        }

        return files;
    }
}

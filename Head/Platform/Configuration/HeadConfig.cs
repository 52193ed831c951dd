namespace Argus.Head.Platform.Configuration;

/// <summary>One valid configuration, which never changes. Each feature keeps its own settings type in it.</summary>
internal sealed class HeadConfig(IEnumerable<object> sections)
{
    /// <summary>How long a program that is ending waits for <see cref="ReleaseAsync"/>.</summary>
    public static readonly TimeSpan ReleaseGrace = TimeSpan.FromSeconds(2);

    private readonly Dictionary<Type, object> _sections = sections.ToDictionary(section => section.GetType());

    public required string File { get; init; }

    /// <summary>The file with its secrets masked; null when there is no file and the defaults apply.</summary>
    public required string? MaskedXml { get; init; }

    public required IReadOnlyList<ConfigProblem> Warnings { get; init; }

    public required FileOnlySettings FileOnly { get; init; }

    public required IReadOnlyList<IAsyncDisposable> Resources { get; init; }

    /// <summary>The defaults apply in a folder that has had a file. They have no other warning.</summary>
    public bool IsFileLost => MaskedXml is null && Warnings.Count > 0;

    public string Folder => Path.GetDirectoryName(File)!;

    public T Get<T>() => (T)_sections[typeof(T)];

    /// <summary>Disposes of its plug-ins, each once the calls that are under way have ended.</summary>
    public Task ReleaseAsync() => Task.WhenAll(Resources.Select(resource => resource.DisposeAsync().AsTask()));
}

using System.Text.Json;
using System.Text.Json.Serialization;

namespace Argus.Head.Operations.Backups;

/// <summary>
/// The moves of a restore. It is saved first and each move can be repeated, so an interrupted restore can be finished.
/// </summary>
/// <param name="ConfigFile">From the data folder.</param>
/// <param name="Aside">The folder in the data folder that takes the files in the way.</param>
/// <param name="Restored">The backup's entries, which wait in <see cref="Work"/>.</param>
/// <param name="Replaced">The files in the way, named as entries are.</param>
internal sealed record RestorePlan(string ConfigFile, string Aside, List<string> Restored, List<string> Replaced)
{
    public const string Name = "plan.json";

    private const string Moving = ".moving";

    private static readonly JsonSerializerOptions Json =
        new(JsonSerializerDefaults.Web) { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    /// <summary>A folder in the data folder.</summary>
    [JsonIgnore]
    public DataFolder Work { get; init; } = null!;

    private string Data => Path.GetDirectoryName(Work.Path)!;

    public static RestorePlan Load(DataFolder work)
    {
        try
        {
            var plan = JsonSerializer.Deserialize<RestorePlan>(File.ReadAllBytes(work.PathOf(Name)), Json);
            return plan is null ? throw new JsonException() : plan with { Work = work };
        }
        catch (JsonException)
        {
            throw new InvalidDataException($"{work.PathOf(Name)} is damaged; delete {work.Path}, and restore again with --force");
        }
    }

    public void Save() =>
        AtomicFile.Write(Work.PathOf(Name), JsonSerializer.SerializeToUtf8Bytes(this, Json), WriteOptions.OwnerOnly);

    public string TargetOf(string name)
    {
        var config = Path.GetFullPath(ConfigFile, Data);
        return Path.GetFullPath(name switch
        {
            BackupManifest.ConfigEntry => config,
            _ when name.StartsWith(BackupManifest.DataPrefix, StringComparison.Ordinal) =>
                Path.Join(Data, name[BackupManifest.DataPrefix.Length..]),
            _ => Path.Join(Path.GetDirectoryName(config), name[BackupManifest.ConfigPrefix.Length..]),
        });
    }

    /// <summary>In order. Each does nothing if it was done before.</summary>
    public IEnumerable<Action> Steps() =>
    [
        .. Replaced.Select<string, Action>(name => () => SetAside(name)),
        .. Restored.Select<string, Action>(name => () => Move(Work.PathOf(name), TargetOf(name))),
    ];

    public void Finish()
    {
        try
        {
            foreach (var step in Steps())
            {
                step();
            }

            DataFolderMarker.Mark(new(Data));
            File.Delete(Work.PathOf(Name));
            RestoreFolders.Delete(Work);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"the restore is half done: {(Disk.Explain(error, Data) ?? error.Message).TrimEnd('.')}. "
                + $"Mend that and start the Head, which finishes it; or delete {Work.Path} and restore again with --force",
                error);
        }
    }

    // In two steps, because a move to another disk is a copy, which a kill could leave cut short.
    private static void Move(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);
        if (File.Exists(from))
        {
            File.Move(from, to + Moving, overwrite: true);
        }

        if (File.Exists(to + Moving))
        {
            AtomicFile.Move(to + Moving, to, overwrite: true);
        }
    }

    private void SetAside(string name)
    {
        var (file, aside) = (TargetOf(name), Path.Join(Data, Aside, name));
        if (File.Exists(aside))
        {
            return;
        }

        // The configuration may be all that names the data folder, so it stays until the new one takes its place.
        if (name == BackupManifest.ConfigEntry && File.Exists(file))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(aside)!);
            AtomicFile.Write(aside, File.ReadAllBytes(file), WriteOptions.OwnerOnly);
        }
        else
        {
            Move(file, aside);
        }
    }
}

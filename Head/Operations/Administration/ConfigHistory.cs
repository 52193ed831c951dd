namespace Argus.Head.Operations.Administration;

internal sealed record EarlierConfig(int Id, DateTimeOffset Replaced);

/// <summary>What the editor has replaced, as numbered files that need no Head to be copied back.</summary>
internal sealed class ConfigHistory(DataFolder data, TimeProvider time)
{
    private const int Kept = 50;

    private string Folder => data.PathOf("config-history");

    /// <summary>The latest first.</summary>
    public List<EarlierConfig> List() =>
    [
        .. from file in Directory.Exists(Folder) ? Directory.GetFiles(Folder, "*.xml") : []
           let id = int.TryParse(
               Path.GetFileNameWithoutExtension(file), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
               ? number
               : 0
           where id > 0
           orderby id descending
           select new EarlierConfig(id, File.GetLastWriteTimeUtc(file)),
    ];

    public ConfigText Read(int id) => File.Exists(FileOf(id))
        ? new(File.ReadAllBytes(FileOf(id)))
        : throw RequestException.NotFound($"Version {id} is not kept.");

    public int Add(ConfigText replaced)
    {
        var earlier = List();
        var id = earlier is [var latest, ..] ? latest.Id + 1 : 1;
        Directory.CreateDirectory(Folder);
        AtomicFile.Write(FileOf(id), replaced.Bytes ?? replaced.Encode(replaced.Text), WriteOptions.Configuration);
        File.SetLastWriteTimeUtc(FileOf(id), time.GetUtcNow().UtcDateTime);
        foreach (var old in earlier.Skip(Kept - 1))
        {
            File.Delete(FileOf(old.Id));
        }

        return id;
    }

    public string FileOf(int id) => Path.Combine(Folder, $"{id}.xml");
}

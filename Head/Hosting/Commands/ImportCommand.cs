using System.CommandLine;
using Argus.Head.Fleet.Import;
using Argus.Head.Fleet.Import.Layouts;
using Argus.Head.Fleet.Series;
using Argus.Head.Operations.Backups;

namespace Argus.Head.Hosting.Commands;

internal sealed class ImportCommand : Command
{
    private const string Help = """
        Reads history from XML dumps of rrdtool or RRD4J. The Head must be stopped.

        Examples:
          argus-head import load.xml --host web1 --probe load
          argus-head import munin-dumps --dry-run
        """;

    private readonly LocationOptions _location;
    private readonly Argument<string> _path =
        new("DUMP") { Description = "A dump, which may be gzipped, or a folder of dumps from Munin, Cacti or Argus" };
    private readonly Option<string> _host =
        new("--host") { Description = "The host. Default for a folder: from each file's name and place", HelpName = "HOST" };
    private readonly Option<string> _probe = new("--probe")
    {
        Description = "Series are named NAME.<ds name>. Default for a folder: as for the host",
        HelpName = "NAME",
    };
    private readonly Option<bool> _dryRun =
        new("--dry-run") { Description = "List the host and series of each dump, and write nothing" };

    public ImportCommand()
        : base("import", Help)
    {
        _location = new(this);
        Arguments.Add(_path);
        Options.Add(_host);
        Options.Add(_probe);
        Options.Add(_dryRun);
        Validators.Add(result =>
        {
            string? Given(Option option) => result.GetResult(option)?.Tokens is [.., var last] ? last.Value : null;
            string?[] names = [Given(_host), Given(_probe)];
            if (names.Any(name => name?.Trim() is ""))
            {
                result.AddError("--host and --probe cannot be empty");
            }
            else if (names.Contains(null) && result.GetResult(_path)?.Tokens is [var path] && !Directory.Exists(path.Value))
            {
                result.AddError($"{path.Value} is not a folder, and a single dump needs --host and --probe");
            }
        });
        SetAction((parsed, _) => RunAsync(parsed));
    }

    private static (List<DumpPath> Files, MuninDatafile? Datafile) Find(string path)
    {
        if (!Directory.Exists(path))
        {
            return File.Exists(path)
                ? ([new(path, [], "")], null)
                : throw new CommandException($"there is no file or folder {path}");
        }

        try
        {
            return DumpFolder.List(path) is { Count: > 0 } files
                ? (files, MuninDatafile.Find(path))
                : throw new CommandException($"there is no .xml, .xml.gz or .dump file in {path}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CommandException($"cannot read {path}: {error.Message}");
        }
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        var config = _location.LoadConfig(parsed);
        var (data, limits) = (_location.Data(parsed, config), config.Get<LimitSettings>());
        var (files, datafile) = Find(parsed.GetRequiredValue(_path));
        var layout = new FolderLayout(files, datafile, parsed.GetValue(_host), parsed.GetValue(_probe)?.Trim());
        var log = new ImportLog(parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        try
        {
            RestoreFolders.RefuseIfHalfDone(data);
            using var folderLock = parsed.GetValue(_dryRun) ? null : FolderLock.Take(data);
            using var database = folderLock is null ? null : Database.Open(data);
            using var logging = LoggerFactory.Create(builder => builder.AddStandardError());
            var store = database is null ? null : new HistoryStore(
                database, SeriesStores.Open(database, config.Get<RrdSettings>(), logging.CreateLogger<HistoryStore>()), limits);
            return await new ImportRun(layout, store, limits, log, TimeProvider.System).RunAsync(files) ? 0 : 1;
        }
        catch (Exception error) when (CommandException.From(error, $"cannot import into {data.Path}", data) is { } failure)
        {
            throw failure;
        }
    }
}

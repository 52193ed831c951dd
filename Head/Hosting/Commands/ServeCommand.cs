using System.CommandLine;
using Argus.Head.Operations.Backups;
using Argus.Head.Operations.Ingest;
using Argus.Head.Site.Auth;

namespace Argus.Head.Hosting.Commands;

internal sealed class ServeCommand : Command
{
    private const string Summary = """
        The Argus Head: stores what Eyes report, draws it and raises alerts.

        Examples:
          argus-head                                    this machine at http://127.0.0.1:8420
          argus-head --data /var/lib/argus --config /etc/argus/argus-config.xml
          argus-head check --config argus-config.xml    find errors without starting
        """;

    private readonly LocationOptions _location;

    private readonly Option<string> _urls = new("--urls")
    {
        Description = "Where to listen; several addresses are separated by ';'",
        HelpName = "URL",
        DefaultValueFactory = _ => "http://127.0.0.1:8420",
    };

    private readonly Option<bool> _noEye =
        new("--no-eye") { Description = "Do not monitor this machine with the built-in Eye; configured checks still run" };

    private readonly Option<string> _name = new("--name")
    {
        Description = "The name that the built-in Eye reports under. Default: this machine's",
        HelpName = "HOST",
    };

    private readonly Option<string[]> _tags =
        new("--tag") { Description = "A word that groups hosts, for this one. Repeatable", HelpName = "TAG" };

    public ServeCommand()
        : base("argus-head", Summary)
    {
        Options.Add(_urls);
        _location = new(this);
        Options.Add(_noEye);
        Options.Add(_name);
        Options.Add(_tags);
        _name.Validators.Add(result =>
        {
            if (result.Tokens.Any(
                name => string.IsNullOrWhiteSpace(name.Value) || name.Value.Length > ReportFormat.MaxHostNameLength))
            {
                result.AddError($"--name takes 1 to {ReportFormat.MaxHostNameLength} characters");
            }
        });
        _tags.Validators.Add(result =>
        {
            foreach (var tag in result.Tokens.Where(tag => tag.Value.Length == 0 || tag.Value.Any(char.IsWhiteSpace)))
            {
                result.AddError($"a tag is one word, but got '{tag.Value}'; repeat --tag for more");
            }
        });
        _urls.Validators.Add(result =>
        {
            foreach (var url in result.GetValueOrDefault<string>().Split(';').Where(url => !IsListenAddress(url)))
            {
                result.AddError($"--urls has '{url}', but needs an address such as http://127.0.0.1:8420");
            }
        });
        SetAction(RunAsync);
    }

    private static bool IsListenAddress(string url) =>
        Uri.TryCreate(url.Replace("//*", "//any").Replace("//+", "//any"),
            UriKind.Absolute, out var uri)
        && uri is { Scheme: "http" or "https", PathAndQuery: "/" };

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var stamp = FileStamp.Of(_location.ConfigFile(parsed));
        var config = _location.LoadConfig(parsed);
        var options = new HeadOptions(
            parsed.GetRequiredValue(_urls), _location.Data(parsed, config), config, stamp, !parsed.GetValue(_noEye))
        {
            Name = parsed.GetValue(_name),
            Tags = parsed.GetValue(_tags) ?? [],
        };
        try
        {
            using var held = FolderLock.Take(options.Data);
            RestoreFolders.RefuseIfHalfDone(options.Data);

            // Before anything else writes there, which would make a new folder look used.
            Database.Ensure(options.Data);
            RestoreFolders.DeleteAbandoned(options.Data);
            await ServeAsync(parsed, options, cancellation);
        }
        catch (Exception error) when (error is not CommandException)
        {
            if (CommandException.From(error, options.Data) is { } failure)
            {
                throw failure;
            }

            throw;
        }
    }

    private static async Task ServeAsync(ParseResult parsed, HeadOptions options, CancellationToken cancellation)
    {
        await using var app = HeadApplication.Build(options);

        // Opens the database now, so that a failure to do so is not mistaken for a failure to listen.
        app.Services.GetRequiredService<ReportIngest>();
        if (!await StartAsync(app, options, cancellation))
        {
            return;
        }

        var config = options.Config;
        var output = parsed.InvocationConfiguration.Output;
        output.WriteLine($"Argus Head is listening on {string.Join(" and ", app.Urls)}");
        output.WriteLine($"Data folder: {options.Data.Path}");
        var absence = config.IsFileLost ? " (gone, so only the defaults apply)" : " (not there yet, so the defaults apply)";
        output.WriteLine($"Configuration: {config.File}{(config.MaskedXml is null ? absence : "")}");
        if (app.Services.GetRequiredService<SetupLink>().Issue(app.Urls) is { } link)
        {
            output.WriteLine($"There is no admin yet. Create one with this link, which works once: {link}");
        }

        await ServiceMonitor.WaitForShutdownAsync(app, cancellation);
    }

    /// <returns>False if it was asked to stop meanwhile.</returns>
    private static async Task<bool> StartAsync(WebApplication app, HeadOptions options, CancellationToken cancellation)
    {
        try
        {
            await app.StartAsync(cancellation);
            return true;
        }
        catch (OperationCanceledException) when (app.Lifetime.ApplicationStopping.IsCancellationRequested)
        {
            return ServiceMonitor.FindFailure(app) is { } failure ? throw failure : false;
        }
        catch (Exception error)
        {
            // Background services are running by now, and would log their cancellation as a crash.
            app.Lifetime.StopApplication();
            if (error is IOException or InvalidOperationException or System.Net.Sockets.SocketException)
            {
                throw new CommandException($"cannot listen on {options.Urls}: {error.GetBaseException().Message}");
            }

            throw;
        }
    }
}

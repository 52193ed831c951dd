using System.CommandLine;
using Argus.Head.Alerting.History;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Hosting.Commands;

/// <summary>The part of check that runs a trigger over the stored past. It only reads, so a Head may be running.</summary>
internal sealed class ReplayOptions
{
    private readonly Option<string> _trigger =
        new("--replay") { Description = "List when a trigger on history would have fired", HelpName = "TRIGGER" };
    private readonly Option<string> _from =
        new("--from") { Description = "Where the replay begins. Default: 7 days before its end", HelpName = "TIME" };
    private readonly Option<string> _to = new("--to") { Description = "Where it ends. Default: now", HelpName = "TIME" };
    private readonly Option<string> _host = new("--host") { Description = "Replay only this host", HelpName = "HOST" };

    public ReplayOptions(Command command)
    {
        command.Options.Add(_trigger);
        foreach (var option in new[] { _from, _to, _host })
        {
            command.Options.Add(option);
            option.Validators.Add(result =>
            {
                if (result.GetResult(_trigger) is null)
                {
                    result.AddError($"{option.Name} needs --replay");
                }
                else if (option != _host && result.Tokens is [var token]
                    && !Instants.TryParseRelative(token.Value, DateTimeOffset.UnixEpoch, out _))
                {
                    result.AddError($"{option.Name} must be Unix seconds, ISO 8601 or an offset such as -7d");
                }
            });
        }
    }

    public async Task RunIfAskedAsync(ParseResult parsed, HeadConfig config, DataFolder data)
    {
        if (parsed.GetValue(_trigger) is not { } trigger)
        {
            return;
        }

        var now = TimeProvider.System.GetUtcNow();
        var to = Time(_to) is { } given && given < now ? given : now;
        var result = await ReplayAsync(config, data, new(trigger, parsed.GetValue(_host), Time(_from) ?? to.AddDays(-7), to));
        var output = parsed.InvocationConfiguration.Output;
        foreach (var alert in result.Alerts)
        {
            var end = alert.Cleared is { } cleared ? $"to {Instants.Iso(cleared)}" : "and still firing";
            output.WriteLine($"{Instants.Iso(alert.Raised!.Value)} {end}: {alert.Host.OneLine()}: {alert.RaisedInfo}");
        }

        output.WriteLine(result.Summary);

        DateTimeOffset? Time(Option<string> option) =>
            parsed.GetValue(option) is { } text && Instants.TryParseRelative(text, now, out var time) ? time : null;
    }

    private static async Task<ReplayResult> ReplayAsync(HeadConfig config, DataFolder data, ReplayRequest request)
    {
        try
        {
            if (!DatabaseFile.ExistsIn(data))
            {
                throw CommandException.NoDatabase(data);
            }

            using var database = Database.OpenToRead(data);
            if (SeriesStores.NeedsUpgrade(database))
            {
                throw new CommandException($"the database in {data.Path} is from an earlier version; start this Head on it once");
            }

            var store = SeriesStores.OpenToRead(database, config.Get<RrdSettings>());
            var hosts = new HostRegistry(database, new(TimeProvider.System, database), config.Get<TagSettings>().Of);
            return await new TriggerReplay(hosts, store).RunAsync(config.Get<TriggerSettings>(), request, CancellationToken.None);
        }
        catch (ReplayException error)
        {
            throw new CommandException(error.Message);
        }
        catch (Exception error)
            when (CommandException.From(error, $"cannot read the data folder {data.Path}", data) is { } failure)
        {
            throw failure;
        }
    }
}

using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Containers;

/// <summary>
/// Docker's and Podman's containers: figures from their control groups, and states from the engine if it may be asked.
/// </summary>
internal sealed class ContainersProbe(List<string> required, string[] ignored, string[] sockets, ProbeContext context) : IProbe,
IAsyncDisposable
{
    public const string Help = """
        Usage: containers [NAME...] [OPTION...]

        Reports the containers of Docker and Podman. Those that are named must run. A NAME may have * and ?.

        Options:
          --ignore NAME            Do not report it. Repeatable.
          --socket PATH            An engine's socket. Repeatable. Default: Docker's and Podman's usual ones.
        """;

    private const int MaxListed = 500;
    private const int MaxWithSeries = 200;

    private readonly LineState _state = new(context.StatePath);
    private readonly ContainerEngines _engines = new(sockets, context);

    public string Name => "containers";

    public TimeSpan ExtraTime => ContainerEngines.TimeLimit;

    public static IProbe Create(string[] arguments, string folder, ProbeContext context)
    {
        var words = new ProbeArguments("containers", arguments, ["--ignore", "--socket"], [], folder);
        if (words.Has("--socket"))
        {
            Allowance.Forbid("--socket");
        }

        return new ContainersProbe([.. words.Operands.Distinct()], words.All("--ignore"),
            Array.ConvertAll(words.All("--socket"), path => Path.GetFullPath(path, folder)), context);
    }

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var (now, rows) = (context.Time.GetUtcNow(), _state.Rows());
        var engines = new KnownEngines(rows, now);
        var (found, groups) = (_engines.Sockets(engines), ContainerGroup.Find(context.System));
        var absent = ProbeResult.Absent(Name, "This machine runs no containers of Docker or Podman.");
        if (found.Length + groups.Count + required.Count + _state.Text.Length == 0)
        {
            return absent;
        }

        var answers = await _engines.AskAsync(found, cancellation);
        var (known, history) = (new KnownContainers(rows, now), new RestartHistory(rows, "", now));
        var containers = Identify(answers, groups, known, now);
        foreach (var container in containers)
        {
            known.Keep(container.Id, container.Name, container.IsLasting, container.Group?.OomKills);
            container.Health = container.State is not { } state ? null : Health.Worst(
                state.Judge(container.IsLasting, now),
                history.Judge(container.Name, container.Id, state.Restarts),
                !container.IsRunning && IsRequired(container.Name)
                    ? Health.Critical($"it must run, but is {state.Status}") : null);
        }

        // A socket that an engine left behind is no fault. An error keeps the open alerts open.
        var failure = sockets.Length + groups.Count + required.Count > 0 || !known.IsEmpty ? answers.Failure : null;
        var text = engines.Text(answers.Answered, failure is not null) + (failure is null
            ? known.Finish(answers.HasAnswered && answers.Forbidden is null) + (answers.HasAnswered ? history.Text : "")
            : string.Concat(rows.Where(row => row[0] != KnownEngines.Tag).Select(row => $"{string.Join('\t', row)}\n")));
        List<XElement> events = failure is null ? [.. engines.Events, .. known.Events, .. history.Events] : [];
        if (answers is { Forbidden: { } closed, HasAnswered: false } && rows.Exists(row => row is ["restarts"]))
        {
            events.Add(EventElement.Of($"forbidden {now.ToUnixTimeSeconds()}", now, EventElement.Warning, "engine",
                $"the Eye may no longer use {closed}"));
        }

        var result = containers.Count + required.Count + events.Count == 0 && failure is null ? absent : new(ProbeElement.Of(
            Name, failure is null ? null : new XAttribute(ReportNames.Error, failure), Describe(containers, answers), events));
        return result with { Commit = () => _state.Save(text) };
    }

    public ValueTask DisposeAsync()
    {
        _engines.Dispose();
        return default;
    }

    private List<FoundContainer> Identify(
        EngineAnswers answers, List<ContainerGroup> groups, KnownContainers known, DateTimeOffset now)
    {
        var containers = answers.States.ConvertAll(
            state => new FoundContainer(state.Id, state, groups.Find(group => group.Id == state.Id), context.System));

        // Those that have a name already choose first.
        containers.AddRange(
            groups.DistinctBy(group => group.Id).Where(group => !answers.States.Exists(state => state.Id == group.Id))
            .OrderBy(group => known.NameOf(group.Id) is null ? "new" : "known", StringComparer.Ordinal)
                .Take(ContainerEngine.MaxContainers)
            .Select(group => new FoundContainer(group.Id, null, group, context.System)));
        foreach (var container in containers)
        {
            // A young container's program may still be a start-up script.
            var former = known.NameOf(container.Id) is { } name && known.IsLasting(name) ? name : null;
            container.Name = known.Claim(container.State?.Name ?? container.Processes?.GivenName() ?? former
                ?? container.Processes?.Program() ?? container.Id[..12]);
            var age = container.State is { HasEnded: true } ended ? ended.LastRun
                : container.State is { } state ? container.IsRunning ? now - state.Started : null
                : container.Processes?.Age ?? known.KnownFor(container.Id);
            container.IsLasting =
                known.IsLasting(container.Name) || IsRequired(container.Name) || container.State?.IsMeantToStay == true
                || age >= KnownContainers.LastingAge;
        }

        return containers.FindAll(container => !Array.Exists(ignored, pattern => Glob.Matches(pattern, container.Name)));
    }

    private List<XElement?> Describe(List<FoundContainer> containers, EngineAnswers answers)
    {
        // A job that has ended well is of no further interest.
        var listed =
            containers.FindAll(each => each.IsLasting || each.State is not { HasEnded: true } || each.Health is { IsOk: false });
        var kept = listed.OrderBy(
            each => $"{(each.Health is { IsOk: false } ? 0 : each.IsLasting ? 1 : 2)}{each.Name}", StringComparer.Ordinal)
            .Take(MaxListed).OrderBy(each => each.Name, StringComparer.Ordinal).ToList();
        var withSeries = kept.Where(each => each is { IsLasting: true, Group: not null }).Take(MaxWithSeries).ToHashSet();
        var host =
            Array.ConvertAll(ContainerProcesses.Interfaces(context.System, context.System.MachinePath("net/dev")), row => row[0]);
        return
        [
            new GraphBuilder("Containers", null).Gauge("running", "running", containers.Count(each => each.IsRunning)),
            .. kept.Select(each => each.ToElement(withSeries.Contains(each), host)),
            .. required.Where(pattern => answers.Failure is null && !containers.Exists(each => Glob.Matches(pattern, each.Name)))
                .Select(name => new XElement(
                "container",
                new XAttribute(ReportNames.Name, name),
                Health.Critical(answers.HasAnswered ? "there is no such container"
                    : "none of this name runs, as far as can be seen without the engine's socket").ToAttributes())),
            listed.Count > kept.Count ? ProbeElement.Note($"{listed.Count - kept.Count} more containers are not listed.") : null,
            answers.Failure is null && containers.Exists(each => each.State is null)
                && (answers.Forbidden is not null || !answers.HasAnswered)
                ? ProbeElement.Note(
                    $"The Eye cannot use {answers.Forbidden ?? "an engine's socket"}, "
                    + "so it does not see health checks, restarts or stopped containers.")
                : null,
        ];
    }

    private bool IsRequired(string name) => required.Exists(pattern => Glob.Matches(pattern, name));
}

using System.Text.Json;

namespace Argus.Eye.Probes.Containers;

/// <summary>What the engines said in one run.</summary>
internal sealed class EngineAnswers
{
    public List<ContainerState> States { get; } = [];

    /// <summary>The sockets of the engines that listed their containers.</summary>
    public List<string> Answered { get; } = [];

    public bool HasAnswered => Answered.Count > 0;

    /// <summary>A socket that the Eye's user may not use.</summary>
    public string? Forbidden { get; set; }

    /// <summary>Why an engine that is there did not answer.</summary>
    public string? Failure { get; set; }
}

/// <summary>The engines of a machine.</summary>
/// <param name="named">The sockets of --socket; if there are none, the usual ones.</param>
internal sealed class ContainerEngines(string[] named, ProbeContext context) : IDisposable
{
    // Leaves time to report the figures of the control groups.
    private const int Seconds = 8;

    private static readonly string[] UsualSockets = ["run/docker.sock", "var/run/docker.sock", "run/podman/podman.sock"];

    private readonly List<ContainerEngine> _engines = [];

    public static TimeSpan TimeLimit => TimeSpan.FromSeconds(Seconds);

    public string[] Sockets(KnownEngines known)
    {
        if (named.Length > 0)
        {
            return named;
        }

        if (Environment.GetEnvironmentVariable("DOCKER_HOST") is ['u', 'n', 'i', 'x', ':', '/', '/', .. var path])
        {
            return [path];
        }

        // var/run is usually a link to run.
        var found =
            Array.FindAll(UsualSockets, each => context.System.Exists(each) || known.IsAwaited(context.System.PathOf(each)));
        return Array.ConvertAll(Array.FindAll(found, each => each != UsualSockets[1] || found[0] == each), context.System.PathOf);
    }

    public async Task<EngineAnswers> AskAsync(string[] sockets, CancellationToken cancellation)
    {
        var answers = new EngineAnswers();
        using var deadline = new CancellationTokenSource(TimeLimit, context.Time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, cancellation);
        foreach (var socket in sockets)
        {
            if (_engines.Find(each => each.Socket == socket) is not { } engine)
            {
                _engines.Add(engine = new(socket));
            }

            try
            {
                // Docker's socket may be a link to Podman's.
                var states = await engine.ListAsync(either.Token);
                answers.States.AddRange(states.FindAll(state => !answers.States.Exists(other => other.Id == state.Id)));
                answers.Answered.Add(socket);
            }
            catch (HttpRequestException e) when (ContainerEngine.IsForbidden(e) && named.Length == 0)
            {
                answers.Forbidden = socket;
            }
            catch (Exception e) when (e is HttpRequestException or JsonException or OperationCanceledException)
            {
                cancellation.ThrowIfCancellationRequested();
                answers.Failure =
                    $"cannot ask the engine at {socket}: " + (e is OperationCanceledException ? $"no answer in {Seconds} s"
                    : Path.Exists(socket) ? e.GetBaseException().Message : "there is no such socket");
            }
        }

        return answers;
    }

    public void Dispose() => _engines.ForEach(engine => engine.Dispose());
}

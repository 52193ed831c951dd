using System.Net.Sockets;
using System.Security.Authentication;
using Argus.Eye.Probes.Checks;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Servers;

/// <summary>Asks a server within a time limit, and tells one that is down from one that could not be asked.</summary>
/// <param name="title">The server's name in the titles of graphs.</param>
/// <param name="target">The default name; null for the usual local server.</param>
/// <param name="read">Throws <see cref="ServiceDownException"/> if the server is down.</param>
internal sealed class ServerProbe(
    string kind, string title, string? target, ProbeArguments words, ProbeContext context,
    Func<ServerReading, CancellationToken, Task> read) : IProbe
{
    public const string Help = """
          --name TEXT              Names the server, its series and its alerts. Default: the address, or "local".
          --timeout SECONDS        A server that takes longer is down. Default: 10.
        """;

    private readonly TimeSpan _timeout = words.Timeout();
    private readonly LineState _refusals = new(context.StatePath);

    public string Name => kind;

    public string Subject { get; } =
        SafeText.ForXml(SafeText.Excerpt(words.One("--name") ?? target ?? "local", 200)) is { Length: > 0 } name
        ? name
        : throw new ProbeException("--name is empty");

    public TimeSpan? OwnTimeout => _timeout + TimeSpan.FromSeconds(5);

    public static ProbeArguments Parse(string kind, string[] arguments, string[] options, string[] switches, string folder)
    {
        var words = new ProbeArguments(
            kind, arguments, ["--name", "--timeout", "--user", "--password", "--ca-file", .. options], switches, folder);
        return words.Operands.Count < 2
            ? words
            : throw new ProbeException($"{kind} takes one address, but got {words.Operands.Count}; give each server a line");
    }

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        using var limit = new CancellationTokenSource(_timeout, context.Time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(limit.Token, cancellation);
        var reading = new ServerReading(title, new(kind, Subject, context.Time));
        string? fault;
        try
        {
            fault = await FaultAsync(reading, either.Token, cancellation);
        }
        catch (ProbeException e)
        {
            throw new ProbeException($"{Subject}: {e.Message}");
        }

        var before = _refusals.Text.Split('\t');
        var counted = reading.Refusals - DecimalNumber.Parse(before[0]);
        var inferred = reading.HasBeenFull ? reading.UnexplainedFailures - DecimalNumber.Parse(before.ElementAtOrDefault(1)) : 0;
        if (fault is null && Math.Max(counted ?? 0, inferred ?? 0) is > 0 and var refused)
        {
            reading.Judge(Health.Warning($"connections refused at the limit since the last run: {refused}"));
        }

        return new(ProbeElement.Of(kind, reading.ToElements(fault)))
        {
            Commit = () => _refusals.Save(reading.Refusals is null
                ? _refusals.Text
                : $"{DecimalNumber.Format(reading.Refusals)}\t{DecimalNumber.Format(reading.UnexplainedFailures)}"),
        };
    }

    private async Task<string?> FaultAsync(ServerReading reading, CancellationToken limit, CancellationToken stopping)
    {
        var run = read(reading, limit);
        try
        {
            // The system's resolver does not always heed a cancellation.
            await run.WaitAsync(limit);
            return null;
        }
        catch (OperationCanceledException)
        {
            // The Eye may be about to exit, and must leave no client behind.
            await Task.WhenAny(run, Task.Delay(TimeSpan.FromSeconds(1), CancellationToken.None));
            stopping.ThrowIfCancellationRequested();
            return $"timed out after {_timeout.TotalSeconds} s while {reading.Progress.Stage}";
        }
        catch (ServiceDownException e)
        {
            return e.Message;
        }
        catch (HttpRequestException e) when (e.InnerException is NotAllowedException refusal)
        {
            throw refusal;
        }
        catch (Exception e) when (e is SocketException or IOException or HttpRequestException or AuthenticationException)
        {
            var cause = $"failed while {reading.Progress.Stage}: {e.GetBaseException().Message}";
            return CheckProbe.IsOurFault(e) || e is SocketException { SocketErrorCode: SocketError.AccessDenied }
                ? throw new ProbeException(cause)
                : reading.Progress.CertificateFault ?? cause;
        }
    }
}

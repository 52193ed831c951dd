using System.Net.Sockets;
using System.Security.Authentication;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Checks;

/// <summary>Runs a check within its time limit, and tells a service that is down from a check that could not be made.</summary>
/// <param name="check">Returns if the service is up.</param>
internal sealed class CheckProbe(
    string kind, string target, ProbeArguments words, TimeProvider time, Func<CheckResults, CancellationToken, Task> check)
    : IProbe
{
    private const int MaxNameLength = 2000;

    private readonly TimeSpan _timeout = words.Timeout();

    public string Name => kind;

    public string CheckName { get; } =
        SafeText.ForXml(SafeText.Excerpt(words.One("--name") ?? target, MaxNameLength)) is { Length: > 0 } name
        ? name
        : throw new ProbeException("--name is empty");

    public string Subject => CheckName;

    // Later than the check's own limit, so that a service that does not answer is down and not an error.
    public TimeSpan? OwnTimeout => _timeout + TimeSpan.FromSeconds(5);

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        using var limit = new CancellationTokenSource(_timeout, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(limit.Token, cancellation);
        var results = new CheckResults(kind, CheckName, time);
        string? reason = null;
        try
        {
            // The system's resolver does not always heed a cancellation.
            await check(results, either.Token).WaitAsync(either.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            reason = $"timed out after {_timeout.TotalSeconds} s while {results.Stage}";
        }
        catch (ServiceDownException e)
        {
            reason = e.Message;
        }
        catch (HttpRequestException e) when (e.InnerException is NotAllowedException refusal)
        {
            throw refusal;
        }
        catch (Exception e)
            when (e is SocketException or IOException or HttpRequestException or AuthenticationException && !IsOurFault(e))
        {
            reason = results.CertificateFault ?? $"failed while {results.Stage}: {e.GetBaseException().Message}";
        }

        return new(ProbeElement.Of(kind, results.ToElement(reason)));
    }

    public static bool IsOurFault(Exception e) => e.GetBaseException() is SocketException
    {
        SocketErrorCode: SocketError.TooManyOpenSockets or SocketError.NoBufferSpaceAvailable
            or SocketError.AddressFamilyNotSupported,
    };
}

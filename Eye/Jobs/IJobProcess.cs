namespace Argus.Eye.Jobs;

/// <param name="Status">As a shell gives it, so 128 plus the signal for a job that a signal ended.</param>
/// <param name="Signal">0 for a job that exited.</param>
internal sealed record JobExit(int Status, int Signal = 0);

/// <summary>The command could not be started.</summary>
internal sealed class JobStartException(string cause, bool isMissing) : Exception(cause)
{
    public int Status => isMissing ? 127 : 126;
}

/// <summary>A job that runs with the wrapper's input, output and signals.</summary>
internal interface IJobProcess : IDisposable
{
    Task<JobExit> Exit { get; }

    /// <summary>Ends once all that the job printed has been passed on.</summary>
    Task Output { get; }

    /// <summary>Why some of the output could not be written, if so.</summary>
    string? OutputFailure { get; }
}

namespace Argus.Head.Platform.Configuration;

/// <summary>The configuration in force. A reload swaps in a whole valid one, or changes nothing.</summary>
internal sealed class RunningConfig(HeadConfig initial, ConfigLoader loader, ILogger<RunningConfig> logger) : IAsyncDisposable
{
    private readonly Lock _reloading = new();
    private volatile HeadConfig _current = initial;
    private volatile IReadOnlyList<ConfigProblem> _rejection = [];

    /// <summary>Raised after a swap, for one reload at a time.</summary>
    public event Action<HeadConfig>? Changed;

    public HeadConfig Current => _current;

    /// <summary>Why the file on disk is not the one in force; empty when it is.</summary>
    public IReadOnlyList<ConfigProblem> Rejection => _rejection;

    public T Get<T>() => _current.Get<T>();

    /// <summary>Validates text from the web, and changes nothing. What it gives is only to be looked at.</summary>
    public ConfigResult TryEdit(byte[] content)
    {
        var result = loader.Load(_current.File, content, editOf: _current);
        _ = ReleaseAsync(result.Config);
        return result with { Problems = [.. result.Problems.Select(problem => problem.WithCorrection())] };
    }

    public ConfigResult Reload()
    {
        lock (_reloading)
        {
            // A first file that was refused and then removed leaves nothing to mend.
            var hasNone = _current.MaskedXml is null && !Path.Exists(_current.File);
            var result = hasNone ? loader.Defaults(_current.File) : loader.Load(_current.File);
            foreach (var problem in result.Problems)
            {
                logger.Log(problem.IsError ? LogLevel.Error : LogLevel.Warning, 1004, "{Problem}", problem);
            }

            _rejection = result.Config is null ? result.Problems : [];
            if (result.Config is null)
            {
                logger.LogError(1005, "The running configuration stays in force until {File} is mended", _current.File);
                return result;
            }

            var replaced = _current;
            _current = result.Config;
            _ = ReleaseAsync(replaced);
            Changed?.Invoke(result.Config);
            logger.LogInformation(1006, "Reloaded {File}", _current.File);
            return result;
        }
    }

    public async ValueTask DisposeAsync() => await Task.WhenAny(ReleaseAsync(_current), Task.Delay(HeadConfig.ReleaseGrace));

    private async Task ReleaseAsync(HeadConfig? config)
    {
        try
        {
            await (config?.ReleaseAsync() ?? Task.CompletedTask);
        }
        catch (Exception error)
        {
            // A plug-in may throw anything.
            logger.LogWarning(1007, "{Cause}", error.Message);
        }
    }
}

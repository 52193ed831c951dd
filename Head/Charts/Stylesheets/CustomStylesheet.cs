using System.ComponentModel;
using System.Diagnostics;
using Argus.Head.Fleet.Reports;
using Argus.Head.Platform.Bundled;

namespace Argus.Head.Charts.Stylesheets;

/// <summary>Runs the user's stylesheet for one report at a time, in a process that is started when first needed.</summary>
internal sealed class CustomStylesheet(RunningConfig config) : IDisposable
{
    private static readonly RenderBudget ToCompile = new(TimeSpan.FromSeconds(30), 0);

    private readonly SemaphoreSlim _lock = new(1);
    private WorkerProcess? _worker;

    /// <summary>Whether the user has replaced any built-in file. Only a replaced file can import others.</summary>
    public bool Exists => Directory.Exists(Folder) && Directory.EnumerateFiles(Folder, "*.xsl")
        .Any(file => BundledFiles.ReadText("transforms/" + Path.GetFileName(file)) is not null);

    private string Folder => config.Current.Folder;

    /// <summary>Why it does not compile; null if it does, or if there is none.</summary>
    public async Task<string?> ProblemAsync() => Exists ? (await RenderAsync(null, ToCompile)).Result.Error : null;

    /// <returns>With the time to charge for it, which leaves out the start of the process.</returns>
    public async Task<(RenderResult Result, TimeSpan Took)> RenderAsync(Report? report, RenderBudget budget)
    {
        var started = Stopwatch.GetTimestamp();
        if (!await _lock.WaitAsync(budget.Time))
        {
            return (RenderResult.StoppedAt(Limit.XsltTime), budget.Time);
        }

        try
        {
            var waited = Stopwatch.GetElapsedTime(started);
            if (await CompileAsync() is { Html: null } failure)
            {
                return (failure, waited);
            }

            started = Stopwatch.GetTimestamp();
            var result = await _worker!.SendAsync(new(Folder, report?.Xml, report?.IsCanonical ?? true, budget));
            return (result, waited + Stopwatch.GetElapsedTime(started));
        }
        catch (Win32Exception error)
        {
            return (new(Error: $"Its process could not be started: {error.Message}"), budget.Time);
        }
        finally
        {
            _lock.Release();
        }
    }

    public void Dispose()
    {
        _worker?.Dispose();
        _lock.Dispose();
    }

    private Task<RenderResult> CompileAsync()
    {
        var memory = config.Get<LimitSettings>()[Limit.XsltMemory];
        if (_worker is not { IsUsable: true } || _worker.Memory != memory)
        {
            _worker?.Dispose();
            _worker = null;
            _worker = new(memory);
        }

        return _worker.SendAsync(new(Folder, null, true, ToCompile));
    }
}

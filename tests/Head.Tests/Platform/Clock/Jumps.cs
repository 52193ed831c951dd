namespace Argus.Head.Tests.Platform.Clock;

internal static class Jumps
{
    /// <summary>Steps the wall clock of a Head that runs on, or that is stopped meanwhile.</summary>
    public static async Task JumpAsync(this TestHead head, TimeSpan step, bool restarts = false)
    {
        await (restarts ? head.StopAsync() : Task.CompletedTask);
        head.StepClock(step);
        await (restarts ? head.RestartAsync() : Task.CompletedTask);
    }
}

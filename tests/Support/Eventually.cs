using Xunit;

namespace Argus.Support;

/// <summary>Waits for background work. The deadline only ends a test that has already failed.</summary>
public static class Eventually
{
    public static readonly TimeSpan Deadline = TimeSpan.FromSeconds(60);

    public static Task True(Func<bool> condition, string what) => True(() => Task.FromResult(condition()), what);

    public static async Task True(Func<Task<bool>> condition, string what)
    {
        var end = DateTime.UtcNow + Deadline;
        while (!await condition())
        {
            Assert.True(DateTime.UtcNow < end, $"Gave up waiting for {what}.");
            await Task.Delay(25);
        }
    }
}

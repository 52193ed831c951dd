using CsCheck;

namespace Argus.Support;

/// <summary>
/// For properties whose cases are too large to try many. Every run tries the same case, and a failure is then shrunk.
/// As with any property, CsCheck_Time=SECONDS in the environment tries new cases for that long.
/// </summary>
public static class Scenario
{
    private const int ShrinkSeconds = 30;

    /// <summary>Nearly always of the full length. The rare shorter arrays are what a failure shrinks to.</summary>
    public static Gen<T[]> Repeated<T>(this Gen<T> item, int length) =>
        Gen.Int[1, 1000 * length].SelectMany(drawn => item.Array[Math.Min(drawn, length)]);

    public static async Task CheckAsync<T>(this Gen<T> scenario, Func<T, Task> test, uint seed = 1)
    {
        var first = Check.Seed ?? new PCG(seed).ToString(seed * 0x9E3779B97F4A7C15);
        try
        {
            await scenario.SampleAsync(test, seed: first, iter: 1, threads: 1);
        }
        catch (CsCheckException) when (Check.Time < 0)
        {
            await scenario.SampleAsync(test, seed: first, time: ShrinkSeconds, threads: 1);
            throw;
        }
    }

    public static Task CheckAsync<T>(this Gen<T> scenario, Action<T> test) => scenario.CheckAsync(each =>
    {
        test(each);
        return Task.CompletedTask;
    });
}

using System.Runtime.ExceptionServices;

namespace Argus.Head.Platform;

internal static class Concurrently
{
    private static readonly ParallelOptions OnEachCore = new() { MaxDegreeOfParallelism = Environment.ProcessorCount };

    /// <summary>
    /// For some milliseconds of work. The pool's threads help only when no request waits for them, so reports go first.
    /// </summary>
    public static TResult[] Select<T, TResult>(T[] items, Func<T, TResult> work)
    {
        if (items.Length <= 1)
        {
            return Array.ConvertAll(items, item => work(item));
        }

        var results = new TResult[items.Length];
        try
        {
            Parallel.For(0, items.Length, OnEachCore, index => results[index] = work(items[index]));
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        return results;
    }
}

using System.Buffers;
using Argus.Benchmarks.Ingest;

namespace Argus.Benchmarks.Scale;

/// <summary>
/// A fleet that has been reporting for long, so that each host is at some point between two folds. Hosts are numbered by their
/// ids in
/// the database, from 1. Minutes up to <see cref="LastStored"/> are history, and the later ones are sent while the Head is
/// measured.
/// </summary>
internal sealed class SteadyFleet
{
    private const int Kinds = 100;

    private readonly EyeWorkload[] _kinds;

    public SteadyFleet(int hosts, bool isTiny)
    {
        (Hosts, LastStored, LongestJournal, Minute) = isTiny
            ? (hosts, 10, 2, TimeSpan.FromSeconds(0.3))
            : (hosts, 1440, 238, TimeSpan.FromMinutes(1));
        var start = new Workload(hosts, LastStored).Start;
        _kinds = [.. Enumerable.Range(0, Kinds)
            .Select(kind => new EyeWorkload(hosts, LastStored, ServerReport.Of(kind)) { Start = start })];
        Viewed = [.. Enumerable.Range(1, isTiny ? 2 : 40).Select(visit => 1 + visit * 7919 % hosts)];
    }

    public int Hosts { get; }

    public int LastStored { get; }

    public int LongestJournal { get; }

    public TimeSpan Minute { get; }

    /// <summary>The hosts whose pages are opened, in that order.</summary>
    public int[] Viewed { get; }

    public IEnumerable<int> All => Enumerable.Range(1, Hosts);

    /// <summary>
    /// Multiples of the golden ratio spread the hosts evenly over their cycles, so that even a small fleet folds at the true
    /// rate.
    /// </summary>
    public int JournalOf(int host) => Math.Min((int)(host * 0.6180339887 % 1 * FoldsAfter(host)), LongestJournal);

    public bool FoldsWithin(int host, int minutes) => JournalOf(host) + minutes >= FoldsAfter(host);

    public Task PostAsync(HttpClient client, int host, int minute)
    {
        var body = new ArrayBufferWriter<byte>(1 << 15);
        _kinds[host % Kinds].WriteReport(body, host, minute);
        return Senders.PostAsync(client, "/store", body.WrittenMemory);
    }

    // The Head's rule. The benchmark fails if other hosts fold than this foretells.
    private static int FoldsAfter(int host) => 120 + host % 120;
}

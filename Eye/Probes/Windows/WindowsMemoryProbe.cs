using Argus.Eye.Probes.Memory;
using Argus.Eye.Reports;
using Argus.Eye.Shared.Windows;

namespace Argus.Eye.Probes.Windows;

/// <summary>All but the size of a page is in pages.</summary>
/// <param name="Committed">What programs have been promised. At the limit, they are refused more.</param>
/// <param name="Cached">0 if the system does not tell.</param>
/// <param name="PageFiles">The kernel's records; null if it does not tell.</param>
internal sealed record MemoryPages(
    ulong PageBytes, ulong Total, ulong Available, ulong Cached, ulong Committed, ulong CommitLimit, byte[]? PageFiles);

/// <summary>Physical memory, the page files as swap, and committed memory.</summary>
internal sealed class WindowsMemoryProbe(Func<MemoryPages> read) : IProbe
{
    private const ulong SmallestPageFile = 1 << 20;

    public string Name => "memory";

    public Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var pages = read();
        var page = pages.PageBytes;
        var physical = new PhysicalMemory("host", pages.Total * page, pages.Available * page)
        {
            Cached = pages.Cached == 0 ? null : pages.Cached * page,
        };

        // The limit is memory and page files together. Wine adds a page or two where there is no swap.
        var beyondMemory = pages.CommitLimit - Math.Min(pages.CommitLimit, pages.Total);
        var (size, used) = KernelRecords.PageFilePages(pages.PageFiles);
        var isSwapKnown = pages.PageFiles is not null || beyondMemory * page < SmallestPageFile;
        return Task.FromResult(new ProbeResult(ProbeElement.Of(
            Name,
            physical.ToElement(),
            isSwapKnown
                ? new SwapSpace(size * page, used * page).ToElement()
                : new XElement("swap", new XElement("total-bytes", beyondMemory * page)),
            pages.CommitLimit == 0 ? null : Commit(pages),
            isSwapKnown ? null : ProbeElement.Note("This system does not tell how much of the page file is in use."),
            physical.Cached is null ? ProbeElement.Note("This system does not tell the size of its cache.") : null)));
    }

    private static XElement Commit(MemoryPages pages) => new(
        "commit",
        PhysicalMemory.Usage.Gauge("used-percent", "commit-used-percent", 100.0 * pages.Committed / pages.CommitLimit),
        new XElement("total-bytes", pages.CommitLimit * pages.PageBytes),
        new XElement("used-bytes", pages.Committed * pages.PageBytes));
}

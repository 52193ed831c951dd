using Argus.Eye.Flows.Tables;
using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Findings;

/// <summary>Finds traffic with the addresses in a file, which is read again when it changes.</summary>
/// <exception cref="ProbeException">The file cannot be read, or has a wrong line.</exception>
internal sealed class WatchList(string path)
{
    private const ulong LongestReset = 72;

    // Apart, so that the noise of listed hosts knocking cannot crowd out a host of ours that talks with one.
    private readonly FindingList _answered = new();
    private readonly FindingList _knocks = new();
    private (DateTime, long) _version = VersionOf(path);
    private AddressSet _addresses = AddressSet.Read(path);
    private string? _error;

    private string Name => Path.GetFileName(path);

    public void Add(in FlowRecord flow, TimeSpan now)
    {
        var addresses = _addresses;
        if (addresses.Holds(flow.Source))
        {
            var isRefused = (flow.ReverseTcpFlags & (TcpFlag.Reset | TcpFlag.Syn)) == TcpFlag.Reset
                && flow.ReverseBytes <= flow.ReversePackets * LongestReset;
            Note(flow.ReversePackets > 0 && !isRefused ? _answered : _knocks, new(flow.Source, flow.Destination), flow, now);
        }

        if (addresses.Holds(flow.Destination))
        {
            Note(_answered, new(flow.Destination, flow.Source), flow, now);
        }
    }

    /// <summary>
    /// It reads a file, so call it without the collector's lock. A file that has gone wrong leaves the old list in use.
    /// </summary>
    public void Refresh()
    {
        try
        {
            if (VersionOf(path) is var version && (version != _version || _error is not null))
            {
                (_version, _addresses, _error) = (version, AddressSet.Read(path), null);
            }
        }
        catch (ProbeException e)
        {
            _error = $"the list stays as it was, because {e.Message}";
        }
    }

    public List<XElement> Report(PartsReport report, TimeSpan now)
    {
        var reason = _error ?? (_addresses.Entries == 0 ? "the list is empty" : null);
        report.Parts.Add(PartsReport.Part("watch", Name, reason, new XAttribute("entries", _addresses.Entries)));
        return [.. Report(_answered, now, hasSent: true), .. Report(_knocks, now, hasSent: false)];
    }

    private static (DateTime, long) VersionOf(string path)
    {
        var file = new FileInfo(path);
        try
        {
            file = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
            return (file.LastWriteTimeUtc, file.Length);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Reading it will give the cause.
            return default;
        }
    }

    private static void Note(FindingList list, AddressPair ends, in FlowRecord flow, TimeSpan now)
    {
        if (list.Note(new(ends, default), flow, now) is { } finding)
        {
            finding.Count++;
            finding.Bytes += flow.Scaled(flow.Bytes + flow.ReverseBytes);
        }
    }

    private List<XElement> Report(FindingList list, TimeSpan now, bool hasSent) =>
        list.Report("listed-address", now, (key, found) =>
        [
            new("name", $"{key.Ends.Second} {(hasSent ? "to" : "from")} {key.Ends.First}"), new("list", SafeText.ForXml(Name)),
            new("address", key.Ends.First), new("peer", key.Ends.Second), new("peer-sent", hasSent), new("flows", found.Count),
            new("bytes", found.Bytes),
        ]);
}

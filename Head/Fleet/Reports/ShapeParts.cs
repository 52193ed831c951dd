using System.Collections.Concurrent;
using System.Xml.XPath;

namespace Argus.Head.Fleet.Reports;

/// <summary>The parts of shapes that are too large for each to have its own.</summary>
internal sealed class ShapeParts
{
    // A tree takes about five times its skeleton.
    private const long MostTreeSkeletonBytes = 16 << 20;

    private readonly ConcurrentDictionary<ReportShape, XPathDocument> _trees = [];
    private long _treeSkeletonBytes;

    /// <summary>Hosts that differ in one mount still have most of their series in common.</summary>
    public Interner<SeriesDefinition> Series { get; } = new(200_000);

    public Interner<SeriesDefinition[]> SeriesLists { get; } =
        new(2000, new SequenceComparer<SeriesDefinition>(ReferenceEqualityComparer.Instance));

    public Interner<int[]> FillsOfSamples { get; } = new(2000, new SequenceComparer<int>());

    public Interner<ProbeOutcome[]> Probes { get; } = new(2000, new SequenceComparer<ProbeOutcome>());

    public Interner<string[]> ProbeNames { get; } = new(2000, new SequenceComparer<string>());

    public Interner<(string, string, int?)[]> Headers { get; } = new(2000, new SequenceComparer<(string, string, int?)>());

    public XPathDocument? TreeOf(ReportShape shape) => _trees.GetValueOrDefault(shape);

    /// <summary>Does nothing if there is no room.</summary>
    public void KeepTree(ReportShape shape, XPathDocument tree, int skeletonBytes)
    {
        if (Volatile.Read(ref _treeSkeletonBytes) < MostTreeSkeletonBytes && _trees.TryAdd(shape, tree))
        {
            Interlocked.Add(ref _treeSkeletonBytes, skeletonBytes);
        }
    }

    public void ForgetTrees()
    {
        _trees.Clear();
        Volatile.Write(ref _treeSkeletonBytes, 0);
    }
}

using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;

namespace Argus.Head.Fleet.Series.Heads;

/// <summary>Picks series out of sample sets. Asked in the order of their values, it passes over each value once.</summary>
internal sealed class SetReader(IReadOnlyList<SampleSet> sets)
{
    private readonly (int Index, int Offset)[] _cursors = new (int, int)[sets.Count];

    public List<(Reading Reading, SampleSet Set)> Find(int number)
    {
        List<(Reading, SampleSet)> found = new(sets.Count);
        var (layout, place) = ((SampleLayout?)null, default((int Index, SampleKind Kind)?));
        for (var i = 0; i < sets.Count; i++)
        {
            var set = sets[i];
            (layout, place) = (set.Layout, ReferenceEquals(set.Layout, layout) ? place : set.Layout.Find(number));
            if (place is var (index, kind))
            {
                var (passed, offset) = _cursors[i].Index <= index ? _cursors[i] : default;
                var bytes = new ByteReader(set.Values.AsSpan(offset));
                bytes.SkipValues(index - passed);
                _cursors[i] = (index, set.Values.Length - bytes.Rest.Length);
                found.Add((kind.With(set.Stamp, bytes.Value()), set));
            }
        }

        return found;
    }
}

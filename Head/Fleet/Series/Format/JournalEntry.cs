using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>The samples of one report as version 1 of the database kept them. Only the upgrade reads this.</summary>
internal static class JournalEntry
{
    private const int Version = 2;

    public static SampleSet Read(ReadOnlySpan<byte> stored)
    {
        var bytes = new ByteReader(stored);
        var version = bytes.ExpectVersion(Version, "journal entry");
        var stamp = bytes.ReadStamp();
        stamp = version == 1 ? stamp : stamp with { Ahead = bytes.Count(), Ceiling = stamp.Time + bytes.Count() };
        var plan = bytes.ReadPlan(likely: null);
        List<(int Number, Reading)> readings = [];
        for (var number = 0; !bytes.Rest.IsEmpty;)
        {
            readings.Add((number += (int)bytes.Signed(), bytes.ReadReading(stamp)));
        }

        return plan is { Step: > 0, Archives: [_, ..] } && plan.Archives.All(each => each is { Resolution: > 0, Rows: > 0 })
            && stamp.Time is >= 0 and < 1L << 47 && readings.Count > 0 && readings.CountBy(each => each.Number).All(IsOnce)
            ? SampleSet.Of(stamp, readings, plan)
            : throw new InvalidDataException("A journal entry makes no sense.");

        static bool IsOnce(KeyValuePair<int, int> count) => count is { Key: > 0, Value: 1 };
    }
}

namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A request with the code of a message or a query.</summary>
internal sealed class MongoDbDetector : IDetector
{
    public string Name => "mongodb";

    public bool MayStartWith(byte first) => true;

    public bool Matches(in Message message) =>
        message.Bytes is [_, _, _, 0, _, _, _, _, 0, 0, 0, 0, 0xDD or 0xD4, 7, 0, 0, ..];
}

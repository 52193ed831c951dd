namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A CONNECT; in a connection that was joined late, a PUBLISH that fills its packet.</summary>
internal sealed class MqttDetector : IDetector
{
    public string Name => "mqtt";

    public bool MayStartWith(byte first) => first == 0x10 || first >> 4 == 3;

    public bool Matches(in Message message)
    {
        var width = Varint.Read(message.Bytes[1..], out var length);
        var rest = width is >= 1 and <= 4 ? message.Bytes[(1 + width)..] : [];
        return message.Bytes[0] == 0x10
            ? rest.StartsWith("\0\u0004MQTT"u8) || rest.StartsWith("\0\u0006MQIsdp"u8)
            : length == (ulong)rest.Length && rest is [0, >= 3 and var topicLength, .. var topic] && topicLength <= topic.Length
                && !topic[..topicLength].ContainsAnyExceptInRange((byte)' ', (byte)'~');
    }
}

namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A CONNECT; in a connection that was joined late, a PUBLISH that fills its packet.</summary>
internal sealed class MqttDetector : IDetector
{
    public string Name => "mqtt";

    public bool MayStartWith(byte first) => first is 0x10 or 0xC0 or 0xD0 || first >> 4 == 3;

    public bool Matches(in Message message)
    {
        // A ping or its answer.
        if (message.Bytes[0] >= 0xC0)
        {
            return message.Bytes is [_, 0] && message.UsesPort(1883);
        }

        var width = Varint.Read(message.Bytes[1..], out var length);
        var rest = width is >= 1 and <= 4 ? message.Bytes[(1 + width)..] : [];
        return message.Bytes[0] == 0x10
            ? rest.StartsWith("\0\u0004MQTT"u8) || rest.StartsWith("\0\u0006MQIsdp"u8)
            : length == (ulong)rest.Length && rest is [0, >= 3 and var topicLength, .. var topic] && topicLength <= topic.Length
                && !topic[..topicLength].ContainsAnyExceptInRange((byte)' ', (byte)'~');
    }
}

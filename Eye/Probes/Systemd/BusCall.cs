namespace Argus.Eye.Probes.Systemd;

/// <summary>A call of one of systemd's methods, in the wire format of D-Bus.</summary>
/// <param name="Arguments">Each is a string or an array of strings.</param>
internal sealed record BusCall(string Path, string Interface, string Method, params object[] Arguments)
{
    public string Destination { get; init; } = "org.freedesktop.systemd1";

    public byte[] Encode(int serial)
    {
        const byte MethodCall = 1, NoAutoStart = 2, Version = 1;
        using var message = new MemoryStream();
        message.Write([(byte)'l', MethodCall, NoAutoStart, Version]);
        Number(0);
        Number(serial);
        Number(0);
        Field(1, 'o', Path);
        Field(2, 's', Interface);
        Field(3, 's', Method);
        Field(6, 's', Destination);
        Field(8, 'g', string.Concat(Array.ConvertAll(Arguments, argument => argument is string ? "s" : "as")));
        SetLength(12, from: 16);
        Align(8);
        var body = (int)message.Length;
        foreach (var argument in Arguments)
        {
            if (argument is string[] texts)
            {
                Number(0);
                var first = (int)message.Length;
                Array.ForEach(texts, Text);
                SetLength(first - 4, first);
            }
            else
            {
                Text((string)argument);
            }
        }

        SetLength(4, body);
        return message.ToArray();

        void Align(int size) => message.Write(new byte[-message.Length & (size - 1)]);

        void SetLength(int at, int from) => WriteInt32LittleEndian(message.GetBuffer().AsSpan(at), (int)message.Length - from);

        void Number(int value)
        {
            Align(4);
            message.Write([(byte)value, (byte)(value >> 8), (byte)(value >> 16), (byte)(value >> 24)]);
        }

        void Text(string text)
        {
            Number(Encoding.UTF8.GetByteCount(text));
            message.Write(Encoding.UTF8.GetBytes(text + '\0'));
        }

        void Field(byte code, char type, string value)
        {
            Align(8);
            message.Write([code, 1, (byte)type, 0]);
            if (type == 'g')
            {
                message.Write(Encoding.UTF8.GetBytes($"{(char)value.Length}{value}\0"));
            }
            else
            {
                Text(value);
            }
        }
    }
}

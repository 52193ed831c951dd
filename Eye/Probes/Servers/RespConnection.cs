using Argus.Eye.Probes.Checks;

namespace Argus.Eye.Probes.Servers;

/// <summary>Enough of Redis's protocol, RESP 2, for commands that give texts.</summary>
internal sealed class RespConnection(Stream stream)
{
    private const int MaxReplyBytes = 1 << 20;
    private const int MaxLineBytes = 4096;

    /// <returns>The reply, of a list its last item; or else the server's error.</returns>
    public async Task<(string Text, string? Error)> AskAsync(string[] command, CancellationToken cancellation)
    {
        var items = string.Concat(command.Select(word => $"${Encoding.UTF8.GetByteCount(word)}\r\n{word}\r\n"));
        await stream.WriteAsync(Encoding.UTF8.GetBytes($"*{command.Length}\r\n{items}"), cancellation);
        var line = await ReadLineAsync(cancellation);
        if (line is ['-', .. var error])
        {
            // An unknown command is quoted with its arguments, which may be a password.
            return ("", error.Split(", with args")[0]);
        }

        if (line is not ['*', .. var count])
        {
            return (await ReadTextAsync(line, cancellation), null);
        }

        var last = "";
        for (var left = WholeNumber.Parse(count, 0, 16) ?? throw NotRedis(); left > 0; left--)
        {
            last = await ReadTextAsync(await ReadLineAsync(cancellation), cancellation);
        }

        return (last, null);
    }

    private static ProbeException NotRedis() => new("what answers is not Redis; check the address, and whether it needs --tls");

    private async Task<string> ReadTextAsync(string line, CancellationToken cancellation)
    {
        if (line is not ['$', .. var size])
        {
            return line is ['+', .. var text] ? text : throw NotRedis();
        }

        var bytes = new byte[(WholeNumber.Parse(size, 0, MaxReplyBytes) ?? throw NotRedis()) + 2];
        await stream.ReadExactlyAsync(bytes, cancellation);
        return Encoding.UTF8.GetString(bytes, 0, bytes.Length - 2);
    }

    private async Task<string> ReadLineAsync(CancellationToken cancellation)
    {
        var bytes = new byte[MaxLineBytes];
        for (var length = 0; length < bytes.Length; length++)
        {
            if (await stream.ReadAsync(bytes.AsMemory(length, 1), cancellation) == 0)
            {
                throw new ServiceDownException("the server closed the connection without an answer");
            }

            if (bytes[length] == '\n')
            {
                return Encoding.UTF8.GetString(bytes, 0, length).TrimEnd('\r');
            }
        }

        throw NotRedis();
    }
}

using System.Threading.Channels;
using Argus.Eye.Shared.Processes;

namespace Argus.Eye.Flows.Hooks;

/// <summary>One run of a hook's program: it is fed and read until it exits or is found stuck.</summary>
/// <param name="skip">Gets the number of flows that were taken from the queue, but could not all be written.</param>
internal sealed class HookRun(
    Subprocess program, ChannelReader<(byte[] Lines, int Flows)> queue, Action<ReadOnlyMemory<byte>> answer, Action<int> skip,
    TimeProvider time)
{
    public const int MaxLineBytes = 64 << 10;

    /// <summary>A pipe takes this much whole or not at all, so that what it holds is known.</summary>
    private const int PieceBytes = 4096;

    public static readonly TimeSpan StuckAfter = TimeSpan.FromSeconds(20);

    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(1);

    // Time to read what it printed last. A child may keep its output open for ever.
    private static readonly TimeSpan LastWords = TimeSpan.FromMilliseconds(500);

    private long _written;
    private long _answers;
    private bool _isWriting;
    private string _lastError = "";

    /// <summary>Gives why it ended.</summary>
    public async Task<string> RunAsync(CancellationToken killing)
    {
        using var over = CancellationTokenSource.CreateLinkedTokenSource(killing);
        using var feeding = CancellationTokenSource.CreateLinkedTokenSource(over.Token);
        var writing = WriteAsync(feeding.Token);
        var reading = Task.WhenAll(
            ReadLinesAsync(program.Output, Answer, over.Token), ReadLinesAsync(program.Errors, Complain, over.Token));
        var (exit, stuck) = (program.ExitAsync(over.Token), WatchAsync(over.Token));
        await Task.WhenAny(exit, stuck);
        await feeding.CancelAsync();
        var cause = exit.IsCompletedSuccessfully
            ? $"it exited with status {exit.Result}"
            : $"it took no flow and gave no answer for {StuckAfter.Seconds} s, and was restarted";
        await Task.WhenAny(reading, Task.Delay(LastWords, over.Token));
        await over.CancelAsync();
        await Task.WhenAll(writing, reading, exit, stuck).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return _lastError.Length > 0 ? $"{cause}: {_lastError}" : cause;
    }

    // A line that is too long is given in parts, none of which will be JSON.
    private static async Task ReadLinesAsync(Stream pipe, Action<ReadOnlyMemory<byte>> take, CancellationToken over)
    {
        var (buffer, filled) = (new byte[MaxLineBytes], 0);
        while (await pipe.ReadAsync(buffer.AsMemory(filled), over) is > 0 and var count)
        {
            var rest = buffer.AsMemory(0, filled + count);
            while (rest.Span.IndexOf((byte)'\n') is >= 0 and var end)
            {
                take(rest[..end]);
                rest = rest[(end + 1)..];
            }

            if (rest.Length == buffer.Length)
            {
                take(rest);
                rest = default;
            }

            rest.CopyTo(buffer);
            filled = rest.Length;
        }

        take(buffer.AsMemory(0, filled));
    }

    private void Answer(ReadOnlyMemory<byte> line)
    {
        line = line.Span.StartsWith(Encoding.UTF8.Preamble) ? line[Encoding.UTF8.Preamble.Length..] : line;
        if (!line.Span.Trim(" \t\r\n"u8).IsEmpty)
        {
            // Only an answer to a flow shows that it is working through what it has read.
            _answers += line.Span.IndexOf("\"id\""u8) >= 0 ? 1 : 0;
            answer(line);
        }
    }

    private void Complain(ReadOnlyMemory<byte> line) =>
        _lastError = SafeText.Excerpt(Encoding.UTF8.GetString(line.Span), 300) is { Length: > 0 } text ? text : _lastError;

    private async Task WriteAsync(CancellationToken over)
    {
        while (await queue.WaitToReadAsync(over) && !over.IsCancellationRequested && queue.TryRead(out var chunk))
        {
            // It stays set if the program has closed its input, which then counts as stuck.
            _isWriting = true;
            try
            {
                for (var rest = chunk.Lines.AsMemory(); !rest.IsEmpty;)
                {
                    var piece = rest[..Math.Min(PieceBytes, rest.Length)];
                    await program.Input.WriteAsync(piece, over);
                    _written += piece.Length;
                    rest = rest[piece.Length..];
                }
            }
            catch (Exception e) when (e is IOException or OperationCanceledException)
            {
                skip(chunk.Flows);
                return;
            }

            _isWriting = false;
        }

        await program.Input.DisposeAsync();
    }

    // At a few flows a minute the pipe would take hours to fill, so what counts is whether anything is taken out of it.
    private async Task WatchAsync(CancellationToken over)
    {
        var (progress, since) = ((Taken: 0L, Answers: 0L), time.GetTimestamp());
        while (time.GetElapsedTime(since) < StuckAfter)
        {
            await Task.Delay(CheckInterval, time, over);
            var unread = program.UnreadInput;
            if ((unread == 0 && !_isWriting) || progress != (_written - unread, _answers))
            {
                (progress, since) = ((_written - unread, _answers), time.GetTimestamp());
            }
        }
    }
}

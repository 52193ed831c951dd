namespace Argus.Eye.Probes.Logs;

/// <summary>Judges the lines of a file from a position on, and moves the position.</summary>
internal sealed class LineReader(LogFindings found, bool namesFiles, ReadingTime time)
{
    public const int BufferBytes = 64 << 10;

    // A line longer than the buffer is judged in pieces, which overlap so that a match may span two.
    private const int Overlap = 1024;

    private byte[]? _buffer;

    /// <summary>Puts the position at the end of a file that is not compressed.</summary>
    /// <param name="isFinished">Whether a last line with no newline is passed too.</param>
    public static void SkipToEnd(LogFile file, FilePosition position, bool isFinished)
    {
        var encoding = LogEncoding.Of(file.Head);
        var end = file.Status.Size / encoding.Unit * encoding.Unit;
        if (!isFinished && file.Failure is null)
        {
            var start = Math.Max(0, end - BufferBytes);
            var newline = encoding.LastNewline(file.Bytes(start, (int)(end - start)));
            end = newline >= 0 ? start + newline + encoding.Unit : start == 0 ? 0 : end;
        }

        file.Mark(position, end, file.Before(end));
    }

    /// <param name="isFinished">Whether a last line with no newline is taken as whole.</param>
    public void Read(LogFile file, FilePosition position, bool isFinished)
    {
        var buffer = _buffer ??= new byte[BufferBytes];
        var (encoding, tail) = (LogEncoding.Of(file.Head), file.Before(position.Offset));
        var (filled, isAtEnd, isLate) = (0, false, time.IsSpent);
        time.BeginTurn();
        while (!isAtEnd && !isLate)
        {
            filled += file.Read(position.Offset + filled, buffer.AsSpan(filled));
            if (file.Failure is not null)
            {
                break;
            }

            isAtEnd = filled < buffer.Length;
            var used = 0;
            while (used < filled && !isLate && TakeNext(buffer.AsSpan(used, filled - used), used) is > 0 and var length)
            {
                used += length;
                isLate = time.IsTurnOver && !(isAtEnd && used == filled);
            }

            tail = [.. tail, .. buffer.AsSpan(0, used)[Math.Max(0, used - LogFile.Window)..]];
            tail = tail[Math.Max(0, tail.Length - LogFile.Window)..];
            file.Mark(position, position.Offset + used, tail);
            buffer.AsSpan(used, filled - used).CopyTo(buffer);
            filled -= used;
        }

        found.IsBehind |= isLate;
        position.Set(Marks.Unfinished, isLate || filled > 0 || file.Failure is not null);

        // Gives the number of bytes that are done with.
        int TakeNext(ReadOnlySpan<byte> rest, int start)
        {
            // A writer that does not append leaves a hole of zeros after copytruncate.
            if (encoding.Unit == 1 && rest[0] == 0)
            {
                return rest.IndexOfAnyExcept((byte)0) is > 0 and var zeros ? zeros : rest.Length;
            }

            var newline = encoding.FirstNewline(rest);
            var isPiece = newline < 0 && rest.Length == buffer.Length;
            if (newline < 0 && !isPiece && !(isAtEnd && isFinished))
            {
                return 0;
            }

            Judge(file, position, position.Offset + start, encoding.Decode(newline < 0 ? rest : rest[..newline]), isPiece);
            return newline >= 0 ? newline + encoding.Unit : isPiece ? rest.Length - Overlap : rest.Length;
        }
    }

    private void Judge(LogFile file, FilePosition position, long offset, string text, bool isPiece)
    {
        // The mark also keeps ^ from matching in the middle of a line.
        text = position.Is(Marks.InLine) ? $"…{text}" : text;
        var verdict = position.Is(Marks.LineJudged) ? Verdict.Ignored
            : text.Length == 0 ? Verdict.NoMatch
            : found.Judge(text, isPiece);
        if (verdict == Verdict.Match)
        {
            if (position.ContentName == 0)
            {
                position.ContentName = found.State.NameContent($"{offset} {text}");
            }

            found.AddMatch($"{position.ContentName} {offset}", namesFiles ? file.Path : null, text);
        }

        position.Set(Marks.InLine, isPiece);
        position.Set(Marks.LineJudged, isPiece && verdict != Verdict.NoMatch);
    }
}

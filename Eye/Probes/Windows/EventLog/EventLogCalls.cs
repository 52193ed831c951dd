using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace Argus.Eye.Probes.Windows.EventLog;

/// <summary>Asks the event log service. Its handles must stay on the thread that made them.</summary>
[SupportedOSPlatform("windows")]
internal static partial class EventLogCalls
{
    private const int WaitMilliseconds = 8000;
    private const int BufferTooSmall = 122;
    private const int NoMoreItems = 259;

    public static IEnumerable<LogRecord> Read(string log, LogQuery query)
    {
        const int ByName = 1, OldestFirst = 0x100, NewestFirst = 0x200;
        var results = EvtQuery(0, log, query.ToXPath(), ByName | (query.IsNewestFirst ? NewestFirst : OldestFirst));
        if (results == 0)
        {
            throw Failure();
        }

        try
        {
            while (EvtNext(results, 1, out var entry, WaitMilliseconds, 0, out _) != 0)
            {
                try
                {
                    var record = LogRecord.Parse(XmlOf(entry));
                    yield return record with { Message = () => MessageOf(entry, record.Source) };
                }
                finally
                {
                    _ = EvtClose(entry);
                }
            }

            if (Marshal.GetLastPInvokeError() != NoMoreItems)
            {
                throw Failure();
            }
        }
        finally
        {
            _ = EvtClose(results);
        }
    }

    // Wine's stub fails without an error.
    private static IOException Failure() =>
        new(Marshal.GetLastPInvokeError() == 0 ? "this system has no working event log" : Marshal.GetLastPInvokeErrorMessage());

    private static string XmlOf(nint entry)
    {
        const int AsXml = 1;
        if (EvtRender(0, entry, AsXml, 0, null, out var bytes, out _) == 0 && Marshal.GetLastPInvokeError() != BufferTooSmall)
        {
            throw Failure();
        }

        var text = new byte[bytes];
        return EvtRender(0, entry, AsXml, bytes, text, out _, out _) != 0 ? Text(text) : throw Failure();
    }

    private static string? MessageOf(nint entry, string source)
    {
        const int WholeMessage = 1;
        var publisher = EvtOpenPublisherMetadata(0, source, null, 0, 0);
        if (publisher == 0)
        {
            return null;
        }

        // A message with a value missing counts as a failure, but is still given. After other failures the text is empty.
        _ = EvtFormatMessage(publisher, entry, 0, 0, 0, WholeMessage, 0, null, out var characters);
        var text = new byte[sizeof(char) * characters];
        _ = EvtFormatMessage(publisher, entry, 0, 0, 0, WholeMessage, characters, text, out _);
        _ = EvtClose(publisher);
        return Text(text);
    }

    private static string Text(byte[] wide) => Encoding.Unicode.GetString(wide).TrimEnd('\0');

    [LibraryImport("wevtapi.dll", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    private static partial nint EvtQuery(nint session, string log, string query, int flags);

    [LibraryImport("wevtapi.dll", SetLastError = true)]
    private static partial int EvtNext(nint results, int room, out nint entry, int milliseconds, int flags, out int count);

    [LibraryImport("wevtapi.dll", SetLastError = true)]
    private static partial int EvtRender(
        nint context, nint entry, int flags, int bytes, [Out] byte[]? buffer, out int usedBytes, out int properties);

    [LibraryImport("wevtapi.dll", StringMarshalling = StringMarshalling.Utf16)]
    private static partial nint EvtOpenPublisherMetadata(nint session, string source, string? file, int locale, int flags);

    [LibraryImport("wevtapi.dll")]
    private static partial int EvtFormatMessage(
        nint publisher, nint entry, int messageId, int valueCount, nint values, int flags, int characters, [Out] byte[]? buffer,
        out int usedCharacters);

    [LibraryImport("wevtapi.dll")]
    private static partial int EvtClose(nint handle);
}

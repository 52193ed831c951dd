using System.Buffers;
using System.IO.Compression;
using System.IO.Pipelines;
using System.Xml;

namespace Argus.Head.Fleet.Import.Dumps;

/// <summary>Opens a dump by its first bytes, whatever it is called. It never seeks, so a pipe will do.</summary>
internal static class DumpFile
{
    private const int SignatureLength = 4;

    /// <exception cref="InvalidDataException">It is not a whole dump.</exception>
    public static async Task<Dump> ReadAsync(string path)
    {
        await using var file = File.OpenRead(path);
        await using var content = await UnpackedAsync(file);
        using var text = new StreamReader(content);
        var blankLines = 0;
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            blankLines += text.Read() == '\n' ? 1 : 0;
        }

        try
        {
            // The DOCTYPE names a DTD on the web, which is neither fetched nor needed.
            using var xml = XmlReader.Create(text, new()
            {
                DtdProcessing = DtdProcessing.Ignore,
                XmlResolver = null,
                IgnoreComments = true,
                IgnoreWhitespace = true,
                LineNumberOffset = blankLines,
            });
            return new DumpReader(xml).Read();
        }
        catch (XmlException error)
        {
            throw new InvalidDataException(SavedXml.Explain(error, "").ToString());
        }
    }

    private static async Task<Stream> UnpackedAsync(Stream stream, bool mayBePacked = true)
    {
        var pipe = PipeReader.Create(stream, new(bufferSize: 1 << 16));
        var start = (await pipe.ReadAtLeastAsync(SignatureLength)).Buffer;
        var signature = start.Slice(0, Math.Min(start.Length, SignatureLength)).ToArray();
        pipe.AdvanceTo(start.Start);
        return signature switch
        {
            [] => throw new InvalidDataException("the file is empty"),
            [0x1F, 0x8B, ..] when mayBePacked =>
                await UnpackedAsync(new GZipStream(pipe.AsStream(), CompressionMode.Decompress), mayBePacked: false),
            [(byte)'R', (byte)'R', (byte)'D', 0] =>
                throw new InvalidDataException("this is a binary RRD file; run `rrdtool dump FILE.rrd FILE.xml` on the machine "
                    + "that wrote it, and import the XML"),
            [0, (byte)'R' or (byte)'J', 0, (byte)'R'] =>
                throw new InvalidDataException("this is a binary file of RRD4J, which `rrdtool dump` cannot read; "
                    + "write XML with RrdDb.dumpXml, and import that"),
            _ => pipe.AsStream(),
        };
    }
}

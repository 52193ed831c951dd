using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Matching;

/// <summary>A file that the user writes, with one entry on each line and # before a comment.</summary>
internal static class LineFile
{
    /// <exception cref="ProbeException">It cannot be read, or <paramref name="read"/> refused a line, which is named.</exception>
    public static void Read(string path, string purpose, Action<string> read)
    {
        var number = 0;
        try
        {
            using var lines = new StringReader(SavedText.Decode(SmallFile.Read(path, purpose)).Text);
            while (lines.ReadLine() is { } line)
            {
                number++;

                // Files that were joined keep their byte-order marks.
                if (line.Split('#')[0].Trim('\uFEFF', '\u001A').Trim() is { Length: > 0 } entry)
                {
                    read(entry);
                }
            }
        }
        catch (IOException e)
        {
            throw new ProbeException(e.Message);
        }
        catch (ProbeException e)
        {
            throw new ProbeException($"{path}, line {number}: {SafeText.Excerpt(e.Message, 600)}");
        }
    }
}

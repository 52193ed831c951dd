namespace Argus.Eye.Flows.Decoding;

/// <summary>Gives the same string for the same bytes, so that a repeated name costs no allocation.</summary>
internal sealed class TextPool
{
    private const int MaxBytes = 128;
    private const int MaxTexts = 16_384;

    private readonly Dictionary<string, string> _texts = [];

    /// <summary>The text up to the first zero byte, made fit to show; null when there is none.</summary>
    public string? Get(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes[..Math.Min(bytes.Length, MaxBytes)];
        bytes = bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes;
        if (bytes.IsEmpty)
        {
            return null;
        }

        Span<char> buffer = stackalloc char[MaxBytes];
        ReadOnlySpan<char> characters = buffer[..Encoding.UTF8.GetChars(bytes, buffer)];
        if (!_texts.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(characters, out var text))
        {
            if (_texts.Count == MaxTexts)
            {
                _texts.Clear();
            }

            var raw = characters.ToString();
            _texts[raw] = text = SafeText.ForXml(SafeText.Excerpt(raw, MaxBytes));
        }

        return text.Length > 0 ? text : null;
    }
}

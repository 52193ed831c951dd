namespace Argus.Eye.Jobs;

/// <summary>The end of what a job printed, on both streams.</summary>
internal sealed class OutputTail
{
    private const int KeptBytes = 4096;

    private readonly byte[] _kept = new byte[KeptBytes];
    private int _length;
    private bool _isCut;

    public void Add(ReadOnlySpan<byte> bytes)
    {
        lock (_kept)
        {
            _isCut |= _length + bytes.Length > KeptBytes;
            bytes = bytes[Math.Max(0, bytes.Length - KeptBytes)..];
            var staying = Math.Min(_length, KeptBytes - bytes.Length);
            _kept.AsSpan(_length - staying, staying).CopyTo(_kept);
            bytes.CopyTo(_kept.AsSpan(staying));
            _length = staying + bytes.Length;
        }
    }

    public override string ToString()
    {
        lock (_kept)
        {
            var text = SafeText.WithoutColours(Encoding.UTF8.GetString(_kept, 0, _length)).TrimEnd();
            return _isCut ? $"…{text.TrimStart('\uFFFD')}" : text;
        }
    }
}

namespace Argus.Head.Tests;

internal static class FileDamage
{
    public static void Do(string harm, string file)
    {
        var bytes = File.ReadAllBytes(file);
        File.Delete(file);
        if (harm != "gone")
        {
            File.WriteAllBytes(file, harm switch
            {
                "empty" => [],
                "stub" => bytes[..100],
                "half" => bytes[..(bytes.Length / 2)],
                "end" => bytes[..^1],
                "first bit" => Flipped(bytes, 0),
                "middle bit" => Flipped(bytes, bytes.Length / 2),

                // One flipped bit in a hundred leaves a compressed file's contents as they were.
                "middle bits" => Enumerable.Range(bytes.Length / 2, 64).Aggregate(bytes, Flipped),
                _ => throw new ArgumentException(harm),
            });
        }
    }

    public static byte[] Flipped(byte[] bytes, int at) => [.. bytes[..at], (byte)(bytes[at] ^ 0x10), .. bytes[(at + 1)..]];
}

namespace Argus.Head.Operations.OwnEye;

/// <summary>A check's line as it may be shown. The secrets in a URL are left to <see cref="SecretMask"/>.</summary>
internal static class MaskedLine
{
    private static readonly string[] SecretOptions =
        ["--community", "--auth-password", "--priv-password", "--password", "--header", "--body", "--send"];

    public static string Of(string[] words) => string.Join(' ', words.Select((word, index) => word.Split('=', 2) switch
    {
        _ when index > 0 && SecretOptions.Contains(words[index - 1]) => SecretMask.Mask,
        [var option, _] when SecretOptions.Contains(option) => $"{option}={SecretMask.Mask}",
        _ when word.Any(char.IsWhiteSpace) => $"\"{word}\"",
        _ => word,
    }));
}

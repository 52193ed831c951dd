using Argus.Head.Platform.Configuration;

namespace Argus.Head.Operations.OwnEye;

/// <summary>A check's line as it may be shown. The secrets in a URL are left to <see cref="SecretMask"/>.</summary>
internal static class MaskedLine
{
    private static readonly string[] SecretOptions =
        ["--community", "--auth-password", "--priv-password", "--password", "--header", "--body", "--send"];

    public static string Of(string[] words) => string.Join(' ', words.Select((word, index) =>
        index > 0 && SecretOptions.Contains(words[index - 1]) ? SecretMask.Mask
        : word.Split('=', 2) is [var option, _] && SecretOptions.Contains(option) ? $"{option}={SecretMask.Mask}"
        : word.Any(char.IsWhiteSpace) ? $"\"{word}\""
        : word));
}

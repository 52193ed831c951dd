using System.Numerics;

namespace Argus.Eye.Shared;

internal static class WholeNumber
{
    /// <summary>Null unless the text is only digits, and within the bounds.</summary>
    public static T? Parse<T>(string text, T min, T max)
        where T : struct, IBinaryInteger<T> =>
        T.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max
            ? number
            : null;
}

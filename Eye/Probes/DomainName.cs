namespace Argus.Eye.Probes;

/// <summary>International names. Without ICU, IdnMapping only writes Punycode, so UTS 46's usual mappings are here.</summary>
internal static class DomainName
{
    /// <summary>The name in the form that DNS and TLS use. Null if it cannot be one.</summary>
    public static string? ToAscii(string name)
    {
        if (Ascii.IsValid(name))
        {
            return name;
        }

        var mapped = new StringBuilder();
        foreach (var letter in name.Replace("İ", "i\u0307").ToLowerInvariant())
        {
            if (mapped.Length > 0 && Compose(mapped[^1], letter) is { } accented)
            {
                mapped[^1] = accented;
            }
            else if (letter is not ('\u00AD' or '\u200B' or '\uFE0F' or '\uFEFF'))
            {
                mapped.Append(Narrow(letter));
            }
        }

        try
        {
            return new IdnMapping().GetAscii(mapped.ToString());
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    // East Asian keyboards give full-width letters and their own dots.
    private static char Narrow(char letter) => letter switch
    {
        '\u3002' or '\uFF61' => '.',
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0),
        _ => letter,
    };

    private static char? Compose(char letter, char accent) =>
        Pairs(accent) is var pairs && pairs.IndexOf(letter) is >= 0 and var at && at % 2 == 0 ? pairs[at + 1] : null;

    // Each plain letter of Europe's alphabets, followed by its form with the accent.
    private static string Pairs(char accent) => accent switch
    {
        '\u0300' => "aàeèiìoòuùеѐиѝ",
        '\u0301' => "aáeéiíoóuúyýcćlĺnńrŕsśzźαάεέηήιίοόυύωώгѓкќ",
        '\u0302' => "aâeêiîoôuûcĉgĝhĥjĵsŝwŵyŷ",
        '\u0303' => "aãnñoõiĩuũ",
        '\u0304' => "aāeēiīoōuū",
        '\u0306' => "aăeĕgğiĭoŏuŭийуў",
        '\u0307' => "cċeėgġzż",
        '\u0308' => "aäeëiïoöuüyÿιϊυϋеёії",
        '\u030A' => "aåuů",
        '\u030B' => "oőuű",
        '\u030C' => "cčdďeělľnňrřsštťzž",
        '\u0326' => "sștț",
        '\u0327' => "cçgģkķlļnņrŗsştţ",
        '\u0328' => "aąeęiįuų",
        _ => "",
    };
}

namespace Argus.Eye.Probes.Web;

/// <summary>The labels of character sets, as browsers read them (the WHATWG Encoding Standard).</summary>
internal static class Charsets
{
    public static Encoding? Find(string label)
    {
        // The framework knows the registered names, and few of the other spellings.
        var name = string.Concat(label.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant() switch
        {
            "utf8" or "utf8mb4" or "unicode11utf8" or "unicode20utf8" or "xunicode20utf8" => "utf-8",
            "csunicode" or "unicodefeff" => "utf-16",
            "sjis" or "shiftjis" or "windows31j" or "ms932" or "cp932" => "shift_jis",
            "gb2312" or "xgbk" or "cp936" => "gbk",
            "koi8r" => "koi8-r",
            "euckr" or "windows949" or "cp949" => "euc-kr",
            "eucjp" => "euc-jp",
            "cp950" => "big5",
            "866" => "ibm866",
            "mac" or "csmacintosh" or "xmacroman" => "macintosh",
            "iso885911" or "tis620" => "windows-874",
            "csiso88596e" or "csiso88596i" or "iso88596e" or "iso88596i" => "iso-8859-6",
            "csiso88598e" or "csiso88598i" or "iso88598e" => "iso-8859-8",
            ['i', 's', 'o', '8', '8', '5', '9', .. var part] when part.Length < 3 && part.All(char.IsAsciiDigit) =>
                $"iso-8859-{part}",
            [.. var prefix, '1', '2', '5', var digit] when prefix is "cp" or "xcp" or "win" or "windows" => $"windows-125{digit}",
            _ => label.Trim(),
        };

        // Pages that name one of these are often written in its superset.
        var named = SavedText.FindEncoding(name);
        int? superset = named?.CodePage switch
        {
            20127 or 28591 => 1252,
            28599 => 1254,
            936 or 20936 => 54936,
            51949 => 949,
            _ => null,
        };
        return superset is { } page ? CodePagesEncodingProvider.Instance.GetEncoding(page) : named;
    }
}

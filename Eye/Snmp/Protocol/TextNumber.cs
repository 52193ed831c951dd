namespace Argus.Eye.Snmp.Protocol;

/// <summary>Finds the reading in text meant for people, such as <c>41 C / 105 F</c>. Where in doubt, there is none.</summary>
internal static partial class TextNumber
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant;

    // "CPU 1 temp: ", but not the "up 12:" of a time.
    private const string Label = @"\p{L}[^:=]*(=|:(?![0-9])|(?<![0-9]):) ?";

    // After bare words only a unit shows that a number is a reading: "Fan 2 failed" has none.
    private const string Words = @"(\p{L}+[.,]? )+(?=[-+]?[0-9.,]+ ?"
        + @"([%°º℃℉]|(deg\p{L}*|celsius|[CF]|[mk]?(V|VA|VAC|VDC|A|W|Wh)|volts?|amps?|watts?"
        + @"|[kMG]?Hz|dBm?|rpm|[kMGT]i?B|ms)\b))";

    private const string Number = @"(?<sign>[-+])?(?>"
        + @"(?<whole>[1-9][0-9]{0,2}(,[0-9]{3})+)(?![0-9])(\.(?<part>[0-9]+))?"
        + @"|(?<whole>[1-9][0-9]{0,2}(\.[0-9]{3})+),(?<part>[0-9]+)"
        + @"|(?<whole>[0-9]+)([.,](?<part>[0-9]+))?"
        + @"|\.(?<part>[0-9]+))(?>(?<exponent>e[-+]?[0-9]+)?)";

    // Further digits must be set apart, as a second reading or a remark. Otherwise this is a version, a date or a duration.
    private const string Unit = @" ?[\p{L}%°℃℉](m[23]|[^0-9])*?";
    private const string Rest = $@"({Unit}([/,;|(\[].*)?| ?[°º]?[CF] [-0-9.,]+ ?[°º]?[CF]| [(\[].*|([,;]? |\()[^0-9]*|\.)?";

    public static double? Read(string text)
    {
        text = text.Trim('"', ' ').Replace('−', '-');
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain))
        {
            return plain;
        }

        if (Reading().Match(text) is not { Success: true, Groups: var found } || NoReading().IsMatch(text))
        {
            return null;
        }

        var whole = string.Concat(found["whole"].Value.Where(char.IsAsciiDigit));
        return double.Parse($"{found["sign"]}0{whole}.{found["part"]}0{found["exponent"]}", CultureInfo.InvariantCulture);
    }

    [GeneratedRegex($@"\A({Label}|{Words})?{Number}{Rest}\z", Options)]
    private static partial Regex Reading();

    [GeneratedRegex(
        @"\A0x|[ :=]0x|\A[^0-9]*\b(ver|version|rev|revision|firmware|release|build|serial|error)\b"
            + @"|[0-9](st|nd|rd|th)?\.? ?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\p{L}*[.,]? ?[0-9]"
            + @"|\b(not|no|absent|missing|invalid|unknown|unavailable|disconnected|forbidden|unauthorized)\b"
            + @"|[0-9] ?(days?|hours?), [0-9]|[0-9] ?(alpha|beta|rc)\b",
        Options)]
    private static partial Regex NoReading();
}

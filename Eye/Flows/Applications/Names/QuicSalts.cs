namespace Argus.Eye.Flows.Applications.Names;

/// <summary>The public salt from which each version of QUIC derives its first keys.</summary>
internal static class QuicSalts
{
    private static readonly (uint First, uint Last, byte[] Salt)[] Known =
    [
        Of(1, 1, "38762cf7f55934b34d179ae6a4c80cadccbb7f0a"),
        Of(QuicHeader.Version2, QuicHeader.Version2, "0dede3def700a6db819381be6e269dcbf9bd2ed9"),

        // Drafts 22 to 34.
        Of(0xFF00_0016, 0xFF00_0016, "7fbcdb0e7c66bbe9193a96cd21519ebd7a02644a"),
        Of(0xFF00_0017, 0xFF00_001C, "c3eef712c72ebb5a11a7d2432bb46365bef9f502"),
        Of(0xFF00_001D, 0xFF00_0020, "afbfec289993d24c9e9786f19c6111e04390a899"),
        Of(0xFF00_0021, 0xFF00_0022, "38762cf7f55934b34d179ae6a4c80cadccbb7f0a"),

        // Meta's names for drafts 22 and 27.
        Of(0xFACE_B001, 0xFACE_B001, "7fbcdb0e7c66bbe9193a96cd21519ebd7a02644a"),
        Of(0xFACE_B002, 0xFACE_B01F, "c3eef712c72ebb5a11a7d2432bb46365bef9f502"),

        // Google's Q050, T050 and T051.
        Of(0x5130_3530, 0x5130_3530, "504574efd066fe2f9d945cfcdbd3a7f0d3b56b45"),
        Of(0x5430_3530, 0x5430_3530, "7ff579e5acd072915580304c43a2367c60488310"),
        Of(0x5430_3531, 0x5430_3531, "7a4edef4e7ccee5fa4506c19124fc8ccda6e033d"),
    ];

    public static byte[]? Find(uint version)
    {
        foreach (var (first, last, salt) in Known)
        {
            if (version >= first && version <= last)
            {
                return salt;
            }
        }

        return null;
    }

    private static (uint, uint, byte[]) Of(uint first, uint last, string salt) => (first, last, Convert.FromHexString(salt));
}

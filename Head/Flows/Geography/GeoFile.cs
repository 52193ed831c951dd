using Argus.Eye.Contracts.Flows;
using MaxMind.Db;

namespace Argus.Head.Flows.Geography;

/// <summary>What a file knows of an address; 0 and the empty text are nothing.</summary>
internal readonly record struct GeoInfo(uint As, string Country)
{
    public static GeoInfo Unknown => new(0, "");
}

internal enum GeoKind
{
    As,
    Country,
}

/// <summary>A MaxMind-format file. It is copied into memory, since overwriting a mapped file would end the Head.</summary>
internal sealed class GeoFile : IDisposable
{
    private const int NetworksTried = 1000;

    private readonly Reader _reader;

    // It takes no type of the library's: EF Core looks at every constructor in the Head, which would load it.
    private GeoFile(string path, bool isCopied) =>
        _reader = new(path, isCopied ? FileAccessMode.Memory : FileAccessMode.MemoryMapped);

    /// <summary>The full path that the element names, or null after an error.</summary>
    public static string? PathIn(ConfigElement element, GeoKind kind)
    {
        if (element.AsPath() is not { } path)
        {
            return null;
        }

        using var file = Open(path, kind, isCopied: false, out var cause);
        if (file is null)
        {
            element.Error($"<{element.Name}> must name a MaxMind-format file: {cause}");
        }

        return file is null ? null : path;
    }

    public GeoInfo Find(FlowAddress address)
    {
        try
        {
            return address.IsMissing || (!address.IsV4 && _reader.Metadata.IPVersion == 4)
                ? GeoInfo.Unknown
                : _reader.Find<Entry>(address.ToIPAddress())?.Info ?? GeoInfo.Unknown;
        }
        catch (Exception error) when (IsFaultOfFile(error))
        {
            // Damage in one part of the file must not keep flows out of the store.
            return GeoInfo.Unknown;
        }
    }

    public void Dispose() => _reader.Dispose();

    /// <summary>Null, with a cause, if the file is of no use.</summary>
    public static GeoFile? Open(string path, GeoKind kind, bool isCopied, out string? cause)
    {
        GeoFile? file = null;
        try
        {
            file = new(path, isCopied);
            if (file._reader.FindAll<Entry>().Take(NetworksTried)
                .Any(network => kind == GeoKind.As ? network.Data.Info.As != 0 : network.Data.Info.Country != ""))
            {
                cause = null;
                return file;
            }

            cause = $"{path} is of type '{file._reader.Metadata.DatabaseType}' and has no "
                + (kind == GeoKind.As ? "autonomous_system_number" : "country.iso_code");
        }
        catch (Exception error) when (IsFaultOfFile(error))
        {
            cause = $"cannot read {path}: {error.Message}";
        }

        file?.Dispose();
        return null;
    }

    // Besides its own exceptions, the library lets through whatever damaged bytes cause in it.
    private static bool IsFaultOfFile(Exception error) => error is not OutOfMemoryException;

    [method: Constructor]
    private sealed class Entry(
        [MapKey("autonomous_system_number")] long? number = null, [MapKey("country")] Country? country = null)
    {
        public GeoInfo Info { get; } = new(number is > 0 and <= uint.MaxValue ? (uint)number : 0, country?.Code ?? "");
    }

    [method: Constructor]
    private sealed class Country([MapKey("iso_code")] string? code = null)
    {
        public string Code { get; } =
            code is { Length: 2 } && code.All(char.IsAsciiLetter) ? string.Intern(code.ToUpperInvariant()) : "";
    }
}

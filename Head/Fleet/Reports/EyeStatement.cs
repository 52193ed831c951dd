using System.Net;

namespace Argus.Head.Fleet.Reports;

/// <summary>What is kept of an <see cref="EyeState"/>. It holds none of the sender's text, and is never stored.</summary>
internal sealed class EyeStatement
{
    private static readonly (string Noticed, string Line)[] Known =
    [
        ("postgresql", "postgresql"), ("mysql", "mysql"), ("redis", "redis"), ("nginx", "nginx"),
        ("smart", "--every 30m smart"), ("updates", "--every 6h updates"),
    ];

    private readonly int _headerHash;

    private EyeStatement(string header, EyeState state, IPAddress? address)
    {
        (_headerHash, Address) = (header.GetHashCode(StringComparison.Ordinal), address);
        (Spooled, TakesLines) = (state.Spooled, state.TakesLines);
        Suggestions = [.. Known.Where(each => state.Noticed.Contains(each.Noticed)).Select(each => each.Line)];
    }

    public IPAddress? Address { get; }

    /// <inheritdoc cref="EyeState.Spooled"/>
    public int? Spooled { get; }

    public bool TakesLines { get; }

    /// <summary>A line for each thing that the Eye has noticed.</summary>
    public string[] Suggestions { get; }

    /// <summary>Null without a usable header.</summary>
    /// <param name="previous">Given back if nothing has changed, so that a usual report needs no parsing.</param>
    public static EyeStatement? Of(string? header, IPAddress? address, EyeStatement? previous = null) =>
        header is null ? null
        : previous?._headerHash == header.GetHashCode(StringComparison.Ordinal) && Equals(previous.Address, address) ? previous
        : EyeState.Parse(header) is { } state ? new(header, state, address)
        : null;
}

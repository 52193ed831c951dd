namespace Argus.Benchmarks.Measuring;

/// <summary>One line of the table.</summary>
internal sealed record Figure(string Work, double Ours, string Unit)
{
    /// <summary>What the peer did with the same work in the same run.</summary>
    public (string Name, double Value)? Peer { get; init; }

    /// <summary>Bounds on the ratio to the peer, or on our own value if there is no peer.</summary>
    public double? AtLeast { get; init; }

    /// <inheritdoc cref="AtLeast"/>
    public double? AtMost { get; init; }

    public static string Heading => "| Work | Argus | Peer | Ratio | Target |\n| --- | --- | --- | --- | --- |";

    public override string ToString()
    {
        var (judged, sign) = Peer is { } other ? (Ours / other.Value, "×") : (Ours, $" {Unit}");
        var target = AtLeast is { } least ? $"≥ {Number(least)}{sign}" : AtMost is { } most ? $"≤ {Number(most)}{sign}" : "";
        var (peer, ratio) = Peer is var (name, value) ? ($"{name} {Number(value)}", $"{judged:0.00}×") : ("", "");
        return $"| {Work} | {Number(Ours)} {Unit} | {peer} | {ratio} | "
            + $"{target}{(judged < AtLeast || judged > AtMost ? ", missed" : "")} |";
    }

    private static string Number(double value) =>
        Math.Abs(value) >= 100 ? $"{value:N0}" : Math.Abs(value) >= 10 ? $"{value:0.#}" : $"{value:0.##}";
}

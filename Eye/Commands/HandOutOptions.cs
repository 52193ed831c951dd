using System.CommandLine;
using Argus.Eye.Probes;

namespace Argus.Eye.Commands;

/// <summary>The options that let the Head hand out probe lines, and say how far those may go.</summary>
internal sealed class HandOutOptions
{
    private readonly Option<bool> _takesLines = new("--lines-from-head")
    {
        Description = "Also run the probe lines that the Head has for this host or its tags.",
    };

    private readonly Option<string[]> _addresses = new("--allow-address")
    {
        HelpName = "NETWORK",
        Description = "An address or network that the Head's lines may reach. Repeatable. Default: none.",
    };

    private readonly Option<string[]> _paths = new("--allow-path")
    {
        HelpName = "PATH",
        Description =
            $"A file or folder that the Head's lines may read, or the word {Allowance.Journal}. Repeatable. Default: none.",
    };

    public IEnumerable<Option> All => [_takesLines, _addresses, _paths];

    /// <summary>Null unless the Eye takes the Head's lines.</summary>
    public Allowance? Read(ParseResult parsed)
    {
        var (addresses, paths) = (parsed.GetValue(_addresses) ?? [], parsed.GetValue(_paths) ?? []);
        if (!parsed.GetValue(_takesLines))
        {
            return addresses.Length + paths.Length == 0
                ? null
                : throw CommandException.Misuse($"{_addresses.Name} and {_paths.Name} need {_takesLines.Name}");
        }

        return new(Array.ConvertAll(paths, FullPath), Array.ConvertAll(addresses, Network));
    }

    private string FullPath(string path) => path == Allowance.Journal ? path
        : Path.IsPathFullyQualified(path) && !path.Contains('*') ? Path.GetFullPath(path)
        : throw CommandException.Misuse($"{_paths.Name} takes a full path with no *, or {Allowance.Journal}, but got '{path}'");

    // The framework would read "10" as 0.0.0.10.
    private IPNetwork Network(string text) => FlowAddress.ParseIP(text.Split('/')[0]) is { } address
        && IPNetwork.TryParse(text.Contains('/') ? text : $"{text}/{8 * address.GetAddressBytes().Length}", out var network)
            ? network
            : throw CommandException.Misuse(
                $"{_addresses.Name} takes an address or a network such as 10.0.0.0/8, but got '{text}'");
}

namespace Argus.Eye.Probes.Windows.Services;

/// <param name="Required">Patterns for services that must run.</param>
/// <param name="Grace">How long a service may take to start or stop.</param>
internal sealed record ServicesOptions(string[] Required, string[] Ignored, TimeSpan Grace)
{
    public const string Help = """
        Usage: services [NAME...] [--ignore NAME]... [--grace DURATION]

        On Windows, reports automatic services that have stopped. A NAME is a service's name or display name, with * and ?.

          NAME              Must run, however it is set to start.
          --ignore NAME     May stop. Repeatable.
          --grace DURATION  How long services may take to start, after boot or later. Default: 5m.

        Example: services MSSQLSERVER W3SVC --ignore 'Vendor*'
        """;

    public static ServicesOptions Parse(string[] words, string folder)
    {
        var arguments = new ProbeArguments("services", words, ["--ignore", "--grace"], [], folder);
        if (arguments.Operands.Contains("") || arguments.All("--ignore").Contains(""))
        {
            throw new ProbeException("a service's name cannot be empty");
        }

        return Durations.TryParse(arguments.One("--grace") ?? "5m", out var grace)
            ? new([.. arguments.Operands.Distinct(StringComparer.OrdinalIgnoreCase)], arguments.All("--ignore"), grace)
            : throw new ProbeException($"--grace takes {Durations.Syntax}");
    }
}

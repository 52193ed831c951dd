using System.CommandLine;
using Argus.Eye.Catalog;
using Argus.Eye.Probes;

namespace Argus.Eye.Commands;

/// <summary><c>--root DIR</c> and its variable, which put another machine's files in place of this one's.</summary>
internal sealed class RootOption
{
    private const string Name = "--root";
    private const string Variable = "ARGUS_ROOT";

    // Not recursive, or it would take a --root that is meant for a user's program.
    public Option<string> Option { get; } = new(Name)
    {
        HelpName = "DIR",
        Description = $"Read proc, sys and the mounts below this folder. Default: {Variable}, or /.",
    };

    /// <summary>
    /// Takes the option out of a probe's words: before its name, or after the name of one that reads the machine.
    /// </summary>
    public static string[] TakeFrom(string[] words, out string? folder)
    {
        folder = null;
        List<string> rest = [];
        for (var i = 0; i < words.Length; i++)
        {
            if (words[i].Split('=', 2) is not [Name, .. var attached] || (rest.Count > 0 && !TakesRoot(rest[0])))
            {
                rest.Add(words[i]);
            }
            else
            {
                folder = attached.FirstOrDefault() ?? words.ElementAtOrDefault(++i) ?? "";
            }
        }

        return [.. rest];
    }

    public ProbeContext Apply(ProbeContext machine, ParseResult parsed, string? folder = null)
    {
        folder ??= parsed.GetValue(Option);
        var origin = folder is null ? Variable : Name;
        folder ??= Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } set ? set : null;
        if (folder is null)
        {
            return machine;
        }

        return Directory.Exists(folder)
            ? machine with { System = new SystemRoot(Path.GetFullPath(folder)) }
            : throw CommandException.Misuse($"{origin} takes a folder that holds proc and sys, but '{folder}' is no folder");
    }

    private static bool TakesRoot(string probe) => ProbeCatalog.Find(probe) is { TakesRoot: true };
}

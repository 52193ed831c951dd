using System.Text;
using System.Text.Json.Nodes;
using Argus.Eye.Commands;
using Argus.Eye.Probes;

namespace Argus.Eye.Tests.Flows;

/// <summary>What <c>argus-eye flows …</c> did, run in this process.</summary>
internal sealed record FlowCommand(int ExitCode, string Output, string Errors)
{
    public JsonNode[] Flows =>
        [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];

    public static async Task<FlowCommand> RunAsync(params string[] arguments)
    {
        using var output = new MemoryStream();
        using var errors = new StringWriter();
        var exitCode = await new EyeCommandLine(ProbeContext.ThisMachine(TimeProvider.System), output, new(errors))
            .RunAsync(["flows", .. arguments], default);
        return new(exitCode, Encoding.UTF8.GetString(output.ToArray()), errors.ToString());
    }
}

internal static class FlowLines
{
    /// <summary>Over both directions.</summary>
    public static long Total(this JsonNode[] flows, string counter) =>
        flows.Sum(flow => (long)flow[counter]! + (long)flow[$"reverse_{counter}"]!);
}

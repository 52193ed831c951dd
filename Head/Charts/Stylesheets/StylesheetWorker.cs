using System.Collections.Concurrent;
using System.Text.Encodings.Web;
using System.Text.Json;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Charts.Stylesheets;

/// <param name="Xml">Null to compile the stylesheet and no more.</param>
internal sealed record RenderRequest(string Folder, string? Xml, bool IsCanonical, RenderBudget Budget);

/// <summary>
/// The child process in which a user's stylesheet runs. Nothing in .NET survives a stack overflow or interrupts a loop, but a
/// process can be ended. It answers each line of JSON with one.
/// </summary>
internal static class StylesheetWorker
{
    // Enough for thousands of nested calls. Each garbage collection walks the stack, so endless recursion would take a
    // minute to overflow a stack of the default size.
    private const int StackBytes = 2 << 20;

    public const string Argument = "--stylesheet-worker";

    public static readonly JsonSerializerOptions Json = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
    public static readonly UTF8Encoding Encoding = new(false);

    /// <summary>Returns when the Head closes the pipe or dies, even in the middle of an endless stylesheet.</summary>
    public static int Run()
    {
        var requests = new BlockingCollection<string>();
        new Thread(() => Serve(requests), StackBytes) { IsBackground = true }.Start();
        using var input = new StreamReader(Console.OpenStandardInput(), Encoding);
        while (input.ReadLine() is { } line)
        {
            requests.Add(line);
        }

        return 0;
    }

    private static void Serve(BlockingCollection<string> requests)
    {
        using var output = Console.OpenStandardOutput();
        Stylesheet? stylesheet = null;
        foreach (var line in requests.GetConsumingEnumerable())
        {
            output.Write(Answer(line, ref stylesheet));
            output.Write("\n"u8);
        }
    }

    private static byte[] Answer(string line, ref Stylesheet? stylesheet)
    {
        try
        {
            var request = JsonSerializer.Deserialize<RenderRequest>(line, Json)!;
            stylesheet = stylesheet is { IsOutdated: false } ? stylesheet : Stylesheet.In(request.Folder);
            var result = (stylesheet.Problem, request.Xml) switch
            {
                ({ } problem, _) => new(Error: problem.ToString()),
                (_, null) => new(""),
                (_, { } xml) =>
                    stylesheet.Render(CanonicalReport.Load(xml, request.IsCanonical).CreateNavigator(), request.Budget),
            };
            return JsonSerializer.SerializeToUtf8Bytes(result, Json);
        }
        catch (OutOfMemoryException)
        {
            return JsonSerializer.SerializeToUtf8Bytes(RenderResult.StoppedAt(Limit.XsltMemory), Json);
        }
    }
}

using Argus.Head.Commands;
using Argus.Head.Rendering;

namespace Argus.Head;

internal static class Program
{
    private static Task<int> Main(string[] args) =>
        args is [StylesheetWorker.Argument] ? Task.FromResult(StylesheetWorker.Run()) : HeadCommandLine.RunAsync(args, Console.Out, Console.Error);
}

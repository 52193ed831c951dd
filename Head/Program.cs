using Argus.Head.Charts.Stylesheets;
using Argus.Head.Hosting.Commands;

namespace Argus.Head;

internal static class Program
{
    private static Task<int> Main(string[] args) =>
        args is [StylesheetWorker.Argument]
            ? Task.FromResult(StylesheetWorker.Run())
            : HeadCommandLine.RunAsync(args, Console.Out, Console.Error);
}

using System.ComponentModel;

namespace Argus.Head.Site.Api;

internal enum ProblemSeverity
{
    Warning,
    Error,
}

internal sealed record ConfigProblemJson(
    [Description("0 for the file as a whole.")] int Line, ProblemSeverity Severity, string Cause)
{
    public static ConfigProblemJson Of(ConfigProblem problem) =>
        new(problem.Line, problem.IsError ? ProblemSeverity.Error : ProblemSeverity.Warning, problem.Cause);
}

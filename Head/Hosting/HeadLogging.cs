namespace Argus.Head.Hosting;

internal static class HeadLogging
{
    public static void AddStandardError(this ILoggingBuilder logging) => logging
        .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
        .AddSimpleConsole(console =>
        {
            console.SingleLine = true;
            console.UseUtcTimestamp = true;
            console.TimestampFormat = "yyyy-MM-dd'T'HH:mm:ss'Z' ";
        })
        .AddFilter("Microsoft", LogLevel.Warning)
        // It warns that keys are stored unencrypted, and about every form left open from before a reinstall.
        .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
        // While it logs at any level, each request pays for an activity and a scope.
        .AddFilter("Microsoft.AspNetCore.Hosting.Diagnostics", LogLevel.None)
        // A failed start is explained by the command, without a stack trace.
        .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical);
}

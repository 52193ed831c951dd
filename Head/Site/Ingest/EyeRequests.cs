using Argus.Head.Fleet.Reports;
using Argus.Head.Operations.Eyes;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Ingest;

/// <summary>What a request tells of the Eye that makes it.</summary>
internal static class EyeRequests
{
    extension(HttpContext context)
    {
        public string? EyeHeader => context.Request.Headers[EyeState.Header] is [{ } header] ? header : null;

        /// <summary>Does nothing for a script. Eyes of the first release are known only by their User-Agent.</summary>
        public void NoteRefusal(Report? report, int status, string cause)
        {
            if (context.EyeHeader is not null || report?.Eye is not null || context.Request.Headers.UserAgent == "argus-eye")
            {
                context.Service<EyeRefusals>()
                    .Note(context.EyeHeader, report, context.Caller, context.Connection.RemoteIpAddress, status, cause);
            }
        }
    }
}

using Argus.Head.Charts.Graphs;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace Argus.Head.Site.Pages;

/// <summary>How often refresh.js asks for a page again. Every page follows the data unless it says otherwise.</summary>
internal static class LivePages
{
    public const int UsualSeconds = 15;

    /// <summary>For a page that reads many hosts' history.</summary>
    public const int SlowSeconds = 60;

    private const string Key = "RefreshSeconds";

    extension(ViewDataDictionary page)
    {
        public void RefreshEvery(int seconds) => page[Key] = seconds;

        /// <summary>For a form, or a page that claims nothing about the present.</summary>
        public void NeverRefresh() => page[Key] = 0;

        /// <summary>For a page that shows only its time range, and so cannot change once that is over.</summary>
        public void RefreshUntilRangeEnds(HttpContext context) => page[Key] = IsRangeOver(context) ? 0 : SlowSeconds;

        /// <summary>Null if the page stays as it is.</summary>
        public int? RefreshSeconds(HttpContext context)
        {
            var seconds = page[Key] as int? ?? UsualSeconds;
            return seconds > 0 && context.Caller.May(AccessRule.Read) ? seconds : null;
        }
    }

    private static bool IsRangeOver(HttpContext context)
    {
        try
        {
            var range = TimeRange.Of(context.Request.Parameters, context.Now);
            return !range.IsLive && range.To < context.Now.ToUnixTimeSeconds() - SlowSeconds;
        }
        catch (RequestException)
        {
            return true;
        }
    }
}

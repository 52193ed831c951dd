using Argus.Head.Operations.Eyes;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Tables;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read)]
internal sealed class EyesModel(EyeList list) : SitePage
{
    public EyeList List => list;

    public EyeStatus? Chosen { get; private set; }

    /// <summary>Of all Eyes, the most urgent status first.</summary>
    public List<KeyValuePair<EyeStatus, int>> Counts { get; private set; } = [];

    public List<EyeRow> Shown { get; private set; } = [];

    public static string ToneOf(EyeStatus status) => status switch
    {
        EyeStatus.Refused => "alarm",
        EyeStatus.Silent => "stale",
        EyeStatus.Warning or EyeStatus.Unverified => "warning",
        EyeStatus.Reporting => "ok",
        _ => "idle",
    };

    protected override void Load()
    {
        var (query, all) = (EyeQuery.Of(Request.Parameters), list.Read());
        var eyes = query.Among(all);
        (Chosen, Counts) = (query.Status, [.. all.CountBy(eye => eye.Status).OrderBy(count => count.Key)]);
        Paging = Paging.Of(Request, 50, eyes.Count);
        Shown = [.. query.Part(eyes, Paging.Skipped, Paging.Size)];
    }
}

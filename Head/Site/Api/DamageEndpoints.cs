using Argus.Head.Operations.Administration;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

/// <summary>Deleting the damaged rows that the status lists.</summary>
internal static class DamageEndpoints
{
    public static void MapDamage(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").Allow(AccessRule.Operate);
        routes.MapDelete("/damaged-rows", (HttpContext context, DamageRemoval damage) =>
                damage.DeleteAllAsync(context.Actor).ThenNoContent())
            .Describe("deleteDamagedRows", "Delete all rows that are known to be damaged");
        routes.MapDelete("/damaged-rows/{table}/{id:long}", (HttpContext context, DamageRemoval damage, string table, long id) =>
                damage.DeleteAsync(context.Actor, table, id).ThenNoContent())
            .Describe("deleteDamagedRow", "Delete one damaged row");
    }
}

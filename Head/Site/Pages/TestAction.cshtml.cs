using Argus.Head.Alerting.Delivery;
using Argus.Head.Site.Auth;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Operate)]
internal sealed class TestActionModel(ActionStatuses actions, AuditLog audit) : FormPage
{
    public (string Tone, string? Text) Outcome { get; private set; }

    public Task<IActionResult> OnPostAsync() => SubmitAsync(async () =>
    {
        var name = Field("name");
        var error = await actions.TestAsync(name, HttpContext.RequestAborted);
        await audit.RecordAsync(Actor, "action.test", name, error);
        Outcome = error is null
            ? ("ok", $"{name} delivered the test notice.")
            : ("alarm", $"{name} could not deliver the test notice: {error}");
    });
}

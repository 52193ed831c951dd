using Argus.Head.Operations.Eyes;
using Argus.Head.Site.Auth;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages.Admin;

[Allow(AccessRule.Admin)]
internal sealed class AddHostModel(TokenStore tokens, EyePackages packages) : FormPage
{
    public string? Token { get; private set; }

    public EyeOffer Offer => field ??= packages.Read();

    public Task<IActionResult> OnPostAsync() =>
        SubmitAsync(async () => Token = await tokens.AddAsync(Actor, Field("name").Trim(), Role.Eye, OptionalField("hosts")));
}

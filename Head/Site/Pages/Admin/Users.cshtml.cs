using Argus.Head.Site.Auth;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages.Admin;

[Allow(AccessRule.Admin)]
internal sealed class UsersModel(UserStore store) : FormPage
{
    private const string Path = "admin/users";

    public IReadOnlyList<UserInfo> Users => store.List();

    private Role PostedRole => AccountRules.RoleOf(Field("role"), AccountRules.UserRoles);

    public Task<IActionResult> OnPostAsync() =>
        SubmitAsync(() => store.AddAsync(Actor, Field("name").Trim(), PostedRole, Field("password")), Path);

    public Task<IActionResult> OnPostPasswordAsync() =>
        SubmitAsync(() => store.SetPasswordAsync(Actor, Field("user"), Field("password")), Path + "?changed=password");

    public Task<IActionResult> OnPostRemoveAsync() => SubmitAsync(() => store.RemoveAsync(Actor, Field("user")), Path);
}

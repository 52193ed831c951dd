using Argus.Head.Platform.Access;
using Microsoft.AspNetCore.DataProtection;

namespace Argus.Head.Tests.Site.Auth;

public class KeyFileTests
{
    [Theory]
    [InlineData("empty")]
    [InlineData("half")]
    [InlineData("first bit")]
    public async Task A_damaged_key_is_named_and_set_aside_and_people_can_sign_in(string harm)
    {
        await using var head = await TestHead.StartAsync();
        await head.SignInAsync();
        var key = Assert.Single(Directory.GetFiles(head.Folder.PathOf("keys")));
        FileDamage.Do(harm, key);

        await head.RestartAsync();
        await head.SignInAsync();

        await head.GetTextAsync("/api/v1/users");
        Assert.Single(head.Log, line => line.Contains($"{key} is damaged"));
        Assert.True(File.Exists(key + ".damaged"));
    }

    [Fact]
    public async Task The_keys_of_the_first_release_hold_beside_a_damaged_one()
    {
        await using var head = await TestHead.StartAsync();
        await head.StopAsync();
        var released = DataProtectionProvider.Create(new DirectoryInfo(head.Folder.PathOf("keys")), keys =>
        {
            Array.ForEach(Directory.GetFiles(head.Folder.PathOf("keys")), File.Delete);
            keys.SetApplicationName("argus-head");
        });
        var cookie = released.CreateProtector("cookie").Protect("admin");
        head.Folder.Write("keys/key-empty.xml", "");

        await head.RestartAsync();

        Assert.Equal("admin", head.Get<IDataProtectionProvider>().CreateProtector("cookie").Unprotect(cookie));
    }

    [Fact]
    public async Task People_can_sign_in_though_no_key_can_be_written()
    {
        await using var head = await TestHead.StartAsync();
        await head.StopAsync();
        Directory.Delete(head.Folder.PathOf("keys"), recursive: true);
        head.Folder.Write("keys", "");

        await head.RestartAsync();
        await head.SignInAsync(Role.Admin);

        await head.GetTextAsync("/api/v1/users");
        Assert.Contains(
            head.Log, line => line.Contains("cannot be written, so people must sign in again after the next restart"));
    }
}

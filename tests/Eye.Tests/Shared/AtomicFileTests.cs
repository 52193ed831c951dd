using System.Runtime.Versioning;
using Argus.Eye.Shared;

namespace Argus.Eye.Tests.Shared;

[UnsupportedOSPlatform("windows")]
public sealed class AtomicFileTests : IDisposable
{
    private const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private static readonly byte[] New = [.. "new"u8];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_no_draft()
    {
        var path = _folder.Write("file", "old");

        Assert.Throws<IOException>(() => AtomicFile.Write(path, file =>
        {
            file.Write(New);
            throw new IOException("disk full");
        }));

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Path))));
    }

    [Fact]
    public void A_longer_draft_that_a_kill_left_is_reused()
    {
        _folder.Write("file.tmp", "half of something long");

        AtomicFile.Write(_folder.PathOf("file"), New, WriteOptions.SkipSync);

        Assert.Equal("new", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Path))));
    }

    [Fact]
    public void A_private_file_replaces_a_link_and_its_permissions()
    {
        var target = _folder.Write("target", "old");
        var link = File.CreateSymbolicLink(_folder.PathOf("link"), target).FullName;

        AtomicFile.Write(link, New, WriteOptions.OwnerOnly);

        Assert.Equal(("old", "new", Owner), (File.ReadAllText(target), File.ReadAllText(link), File.GetUnixFileMode(link)));
    }

    [Fact]
    public void A_configuration_keeps_its_link_its_permissions_and_the_files_beside_it()
    {
        var (target, beside) = (_folder.Write("target", "old"), _folder.Write("target.tmp", "mine"));
        File.SetUnixFileMode(target, Owner | UnixFileMode.GroupWrite);

        AtomicFile.Write(File.CreateSymbolicLink(_folder.PathOf("link"), target).FullName, New, WriteOptions.Configuration);

        Assert.Equal(("new", "mine"), (File.ReadAllText(target), File.ReadAllText(beside)));
        Assert.Equal(Owner | UnixFileMode.GroupWrite, File.GetUnixFileMode(target));
    }

    [Fact]
    public void A_new_configuration_is_for_its_owner_alone()
    {
        AtomicFile.Write(_folder.PathOf("file"), New, WriteOptions.Configuration);

        Assert.Equal(Owner, File.GetUnixFileMode(_folder.PathOf("file")));
    }
}

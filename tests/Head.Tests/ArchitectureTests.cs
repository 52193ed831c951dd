using System.Text.RegularExpressions;

namespace Argus.Head.Tests;

public class ArchitectureTests
{
    [Theory]
    [InlineData("Head")]
    [InlineData("Eye")]
    public void No_two_folders_depend_on_each_other(string project)
    {
        var mention = new Regex($@"\bArgus\.{project}\.(\w+)");
        var uses = new DirectoryInfo(Checkout.PathOf(project)).GetDirectories()
            .Where(folder => folder.Name is not ("bin" or "obj"))
            .SelectMany(folder => folder.GetFiles("*.cs*", SearchOption.AllDirectories)
                .SelectMany(file => mention.Matches(File.ReadAllText(file.FullName)))
                .Select(match => (User: folder.Name, Used: match.Groups[1].Value)))
            .Where(use => use.User != use.Used)
            .ToHashSet();

        Assert.NotEmpty(uses);
        Assert.DoesNotContain(uses, use => uses.Contains((use.Used, use.User)));
    }
}

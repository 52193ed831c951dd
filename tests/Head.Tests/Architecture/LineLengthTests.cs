using System.Globalization;
using System.Text.RegularExpressions;

namespace Argus.Head.Tests.Architecture;

public class LineLengthTests
{
    // The formatter reads the limit, but neither applies nor checks it.
    [Theory]
    [InlineData("Head")]
    [InlineData("Eye")]
    [InlineData("examples")]
    [InlineData("tests")]
    public void No_line_is_longer_than_the_editorconfig_allows(string folder)
    {
        var setting = Regex.Match(File.ReadAllText(Checkout.PathOf(".editorconfig")), @"max_line_length = (\d+)");
        var limit = int.Parse(setting.Groups[1].Value, CultureInfo.InvariantCulture);
        var files = Directory.GetFiles(Checkout.PathOf(folder), "*.cs*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Checkout.Root, file))
            .Where(file => Path.GetExtension(file) is ".cs" or ".cshtml" && !Regex.IsMatch(file, "/(bin|obj|Migrations)/"))
            .ToList();

        var faults = files.SelectMany(file => File.ReadLines(Checkout.PathOf(file)).Index()
            .Where(line => line.Item.Length > limit).Select(line => $"{file}:{line.Index + 1} has {line.Item.Length} columns"));

        Assert.NotEmpty(files);
        Assert.False(faults.Any(), string.Join('\n', faults));
    }
}

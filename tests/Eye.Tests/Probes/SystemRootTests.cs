using Argus.Eye.Probes;

namespace Argus.Eye.Tests.Probes;

public sealed class SystemRootTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(8192)]
    [InlineData(100_001)]
    public void A_file_of_any_length_is_read_whole(int letters)
    {
        using var folder = new TempFolder();
        var text = string.Concat(Enumerable.Range(0, letters).Select(index => (char)('а' + index % 31)));
        folder.Write("file", text);
        Assert.Equal(text, new SystemRoot(folder.Path).Read("file"));
    }
}

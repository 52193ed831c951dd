using System.Diagnostics;
using System.Text;
using Argus.Eye.Shared.Processes;

namespace Argus.Eye.Tests.Shared;

public sealed class WindowsCommandTests
{
    [Fact]
    public void A_batch_file_gets_its_arguments_as_text()
    {
        var start = WindowsCommand.For(@"C:\a & b\p.CMD.", ["-w", "a&b", "", "%OS%", "x,y"], @"C:\S");

        Assert.Equal(@"C:\S\cmd.exe", start.FileName);
        Assert.Equal(
            """"/d /e:on /v:off /s /c ""C:\a & b\p.CMD." -w "a&b" "" "%ARGUS_PERCENT%OS%ARGUS_PERCENT%" "x,y"" """".TrimEnd(),
            start.Arguments);
        Assert.Equal("%", start.Environment["ARGUS_PERCENT"]);
    }

    [Theory]
    [InlineData("p.bat", "a\"b", "cannot pass on")]
    [InlineData("p.cmd", "a\nb", "cannot pass on")]
    [InlineData("p.py", "a", "its interpreter")]
    public void What_cannot_be_run_as_written_is_refused(string path, string argument, string cause) =>
        Assert.Contains(cause, Assert.Throws<SubprocessException>(() => WindowsCommand.For(path, [argument], "")).Message);

    // .NET splits a command line by Windows' rules on every system.
    [Fact]
    public async Task A_joined_command_line_splits_into_its_words()
    {
        Prerequisite.Linux();
        string[] words = ["", "a b", @"C:\x y\", @"C:\x\", "say \"hi\"", "\\\\\"", "\t"];
        var start = new ProcessStartInfo("printf", $"[%s] {WindowsCommand.Join(words)}") { RedirectStandardOutput = true };
        using var process = Process.Start(start)!;

        Assert.Equal(string.Concat(words.Select(word => $"[{word}]")), await process.StandardOutput.ReadToEndAsync());
    }

    [Fact]
    public void Output_is_in_the_code_page_of_the_console_unless_it_shows_another()
    {
        Assert.Equal("café"u8.ToArray(), ConsoleText.ToUtf8([.. "caf"u8, 0x82], 850));
        Assert.Equal("да"u8.ToArray(), ConsoleText.ToUtf8([0xA4, 0xA0], 866));
        byte[][] kept =
        [
            [.. "café"u8], Encoding.Unicode.GetBytes("café"), Encoding.Unicode.GetBytes("\uFEFFcafé"),
            Encoding.Latin1.GetBytes("<?xml version='1.0' encoding='windows-1252'?><a>é</a>"),
        ];
        Assert.All(kept, printed => Assert.Same(printed, ConsoleText.ToUtf8(printed, 850)));
    }
}

using System.Text;
using Argus.Eye.Commands;
using Argus.Eye.Lines;
using Argus.Eye.Probes;
using Argus.Eye.Shared;

namespace Argus.Eye.Tests.Commands;

public sealed class ProbesFileTests : IDisposable
{
    private readonly FixtureMachine _machine = new();

    public void Dispose() => _machine.Dispose();

    [Theory]
    [InlineData("  disk ^/$\t^/var  # two", "disk|^/$|^/var")]
    [InlineData("""a 'b "c' "d \" e" f\ g '' h#i""", """a|b "c|d " e|f g||h#i""")]
    [InlineData(@"network ^eth\d\.1 $HOME * ;", @"network|^eth\d\.1|$HOME|*|;")]
    public void Lines_split_as_in_a_shell_without_expansion(string line, string words) =>
        Assert.Equal(words.Split('|'), ShellWords.Split(line, backslashEscapes: true));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("latin1")]
    public void A_file_reads_the_same_however_it_was_saved(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var lines = Load([.. encoding.Preamble, .. encoding.GetBytes("\r\n# probes\r\ncpu\r\n@café bin/queue.sh -x\r\n")]);
        Assert.Equal([(null, "cpu"), ("café", "queue")], lines.Select(line => (line.Host, line.Probe.Name)));
    }

    [Fact]
    public void Every_wrong_line_is_named()
    {
        var error = Assert.Throws<CommandException>(() => Load("cpu\ndsik\ndisk (\nmemory x\n@host\n./a 'b\n"u8.ToArray()));
        string[] causes = ["2: 'dsik' is neither", "3: not a regular", "4: this probe takes no", "5: no probe", "6: the quote"];
        Assert.All(causes, cause => Assert.Contains($"probes.txt, line {cause}", error.Message));
    }

    [Fact]
    public void Two_checks_of_a_kind_on_one_host_need_different_names()
    {
        Assert.Equal(3, Load("ping 127.0.0.1\n@a ping 127.0.0.1\nping 127.0.0.1 --name b"u8.ToArray()).Count);
        var error = Assert.Throws<CommandException>(() => Load("ping 127.0.0.1\nping 127.0.0.1 --count 1"u8.ToArray()));
        Assert.Contains("line 2: line 1 already has the ping check 127.0.0.1", error.Message);
    }

    private List<ProbeLine> Load(byte[] content)
    {
        var set = new LineSet(
            new ProbesFiles(_machine.Files.Write("probes.txt", content), _ => { }).Read(), _machine.Context, new(null));
        return set.Errors.Count == 0 ? set.Lines : throw new CommandException(string.Join('\n', set.Errors));
    }
}

using System.CommandLine;
using Argus.Eye.Commands;
using Argus.Eye.Commands.Windows;

namespace Argus.Eye.Tests.Commands;

public sealed class WindowsServiceTests : IDisposable
{
    private readonly FixtureMachine _machine = new();

    public void Dispose() => _machine.Dispose();

    [Fact]
    public void The_command_line_has_full_paths_and_no_token()
    {
        var (token, probes) = (_machine.Files.Write("token", "secret\r\n"), _machine.Files.Write("my probes", "cpu"));
        var relative = Path.GetRelativePath(Environment.CurrentDirectory, probes);

        var plan =
            Check("-u", "http://h", "--token-file", token, "-c", relative, "--tag", "a", "--tag", "b", "--lines-from-head");

        Assert.Equal(("secret", probes), (plan.Token, plan.ProbesFile));
        Assert.Equal(
            $"\"C:\\A B\\e.exe\" service run -- --every=60 --url=http://h \"--config={probes}\" --tag=a --tag=b --lines-from-head"
            + " \"--token-file=C:\\A B\\token\"",
            plan.CommandLine(@"C:\A B\e.exe", @"C:\A B\token"));
    }

    [Theory]
    [InlineData("--tag a", "give the Head's address")]
    [InlineData("-u http://h --spool-size -1", "--spool-size")]
    [InlineData("-u http://h --flow-spool-size -1", "--flow-spool-size")]
    [InlineData("-u http://h --allow-path /x", "--lines-from-head")]
    [InlineData("-u http://h --token-file FOLDER/none", "none")]
    [InlineData("-u http://h -c FOLDER/none", "none")]
    [InlineData("-u http://h -c FOLDER/wrong", "line 2: --level takes")]
    [InlineData("-u http://h -c FOLDER/empty", "lists no probes")]
    public void What_the_service_would_refuse_is_refused_at_install(string line, string cause)
    {
        _machine.Files.Write("wrong", "cpu\neventlog --level loud");
        _machine.Files.Write("empty", "");
        var words = line.Split(' ').Select(word => word.Replace("FOLDER", _machine.Files.Path));
        Assert.Contains(cause, Assert.Throws<CommandException>(() => Check([.. words])).Message);
    }

    [Fact]
    public void Warnings_go_to_the_system_and_to_a_file_of_limited_size()
    {
        var path = _machine.Files.Write("log", new byte[ServiceLog.MaxBytes]);
        List<string> system = [];
        using var log = new ServiceLog(path, _machine.Time, system.Add);

        new Diagnostics(log).Write("the Head is away");

        Assert.Equal(["argus-eye: the Head is away"], system);
        Assert.Equal(["2026-01-05T10:00:00Z argus-eye: the Head is away"], ServiceLog.LastLines(path));
        Assert.Equal(ServiceLog.MaxBytes, new FileInfo($"{path}.1").Length);
    }

    private InstallPlan Check(params string[] words)
    {
        var (options, command) = (new InstallOptions(), new Command("install"));
        options.All.ForEach(command.Options.Add);
        return options.Check(command.Parse(words), _machine.Context, Assert.Fail);
    }
}

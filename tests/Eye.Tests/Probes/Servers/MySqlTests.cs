using static Argus.Eye.Tests.Probes.Servers.ServerBench;

namespace Argus.Eye.Tests.Probes.Servers;

public sealed class MySqlTests : IDisposable
{
    private readonly ServerBench _bench = new();

    private string Folder => _bench.Files.Path;

    public void Dispose() => _bench.Dispose();

    [Fact]
    public async Task A_primary_and_its_replica_are_followed_through_their_faults()
    {
        var (program, port) = (Prerequisite.Tool("mariadbd", "mariadb-server"), FreePort());
        string[] common =
            ["--no-defaults", $"--user={Environment.UserName}", "--innodb-log-file-size=4M", "--innodb-buffer-pool-size=8M"];
        await RunAsync(
        [
            "mariadb-install-db", .. common, $"--datadir={Folder}/a", "--auth-root-authentication-method=normal",
            "--skip-test-db",
        ]);
        await RunAsync("cp", "-a", $"{Folder}/a", $"{Folder}/b");
        var server = _bench.Start(
        [
            program, .. common, $"--datadir={Folder}/a", $"--socket={Folder}/a.sock", $"--port={port}",
            "--bind-address=127.0.0.1", "--log-bin=log", "--server-id=1", "--max-connections=10",
        ]);
        _bench.Start(
            [program, .. common, $"--datadir={Folder}/b", $"--socket={Folder}/b.sock", "--skip-networking", "--server-id=2"]);
        await _bench.UntilAsync($"mysql {Folder}/a.sock --user root", "ok");
        await _bench.UntilAsync($"mysql {Folder}/b.sock --user root", "ok");
        await SqlAsync("a", """
            CREATE USER argus@localhost IDENTIFIED BY 'se#cr"et', plain@localhost;
            GRANT SLAVE MONITOR, REFERENCES ON *.* TO argus@localhost;
            CREATE DATABASE shop; CREATE TABLE shop.t (n int PRIMARY KEY)
            """);

        _bench.Set(
            "MYSQL_HOME", Path.GetDirectoryName(_bench.Files.Write("home/my.cnf", "[client]\nuser=other\n[mysql]\nhtml\n")));
        const string Account = "--user argus --password 'se#cr\"et'";
        var primary = $"mysql 127.0.0.1:{port} {Account}";
        var probe = await _bench.UntilAsync(primary, "ok", "role = 'primary' and connection-limit = 10 and queries > 0");
        var whole = await _bench.ReadAsync($"mysql {Folder}/a.sock --user root");
        Assert.Equal(whole.Number("server/size-bytes"), probe.Number("server/size-bytes"), 50_000.0);
        Assert.Contains("Access denied", await _bench.ErrorAsync($"mysql 127.0.0.1:{port} --user argus --password wrong"));
        Assert.Contains("'root --html'", await _bench.ErrorAsync($"mysql {Folder}/a.sock --user 'root --html'"));
        Assert.Contains("SSL", await _bench.ErrorAsync($"{primary} --ca-file {Folder}/ca.pem"));
        _bench.Set("MYSQL_HOST", null);
        _bench.Set("MYSQL_UNIX_PORT", $"{Folder}/a.sock");
        probe = await _bench.UntilAsync("mysql --user plain", "unknown: SLAVE MONITOR", "not(size-bytes | role)");
        Assert.Contains("REFERENCES", probe.Text("note"));

        await SqlAsync(
            "b", $"CHANGE MASTER 'shop' TO MASTER_HOST='127.0.0.1', MASTER_PORT={port}, MASTER_USER='root'; START ALL SLAVES");
        var replica = $"mysql {Folder}/b.sock --user root --max-lag 1";
        await _bench.UntilAsync(replica, "ok", "role = 'replica' and lag-seconds = 0");
        await _bench.UntilAsync($"{primary} --replicas 1", "ok", "replicas = 1");
        await SqlAsync("b", "STOP SLAVE 'shop' IO_THREAD");
        await _bench.UntilAsync(replica, "critical: is not connected", "not(lag-seconds)");
        await SqlAsync("b", "STOP ALL SLAVES; CHANGE MASTER 'shop' TO MASTER_DELAY=3600; START ALL SLAVES");
        await SqlAsync("a", "SET timestamp = UNIX_TIMESTAMP() - 100; INSERT INTO shop.t VALUES (1)");
        await _bench.UntilAsync(replica, "critical: behind", "lag-seconds >= 10");
        await SqlAsync("b", "STOP ALL SLAVES");
        await _bench.UntilAsync(replica, "critical: has stopped");

        string[] holder = ["mariadb", "--no-defaults", $"--socket={Folder}/a.sock", "--user=plain", "--unbuffered", "-e"];
        await FillAsync(holder);
        await _bench.UntilAsync($"mysql {Folder}/a.sock {Account}", "critical: Too many connections", "up = 0");

        // MariaDB refuses this client only after it has signed in.
        var root = $"mysql {Folder}/a.sock --user root";
        (await _bench.ReadAsync(root)).Expect("server", "critical");
        Assert.NotEqual(0, (await ChildProcess.RunAsync(holder[0], [.. holder[1..], "SELECT 1"])).ExitCode);
        await SqlAsync("a", "KILL USER plain");
        Assert.Contains("refused at the limit since the last run", $"{await _bench.ReadAsync(root)}");
        await _bench.UntilAsync(root, "ok");
        Assert.Contains("Access denied", await _bench.ErrorAsync($"{root} --password wrong"));
        (await _bench.ReadAsync(root)).Expect("server", "ok");
        server.Kill();
        await _bench.UntilAsync(primary, "critical: Can't connect");
    }

    [Theory]
    [InlineData("5.7.44-log", "SLAVE", "Master_Host\tSlave_IO_Running\tSlave_SQL_Running\tSeconds_Behind_Master")]
    [InlineData("8.4.2", "REPLICA", "Source_Host\tReplica_IO_Running\tReplica_SQL_Running\tSeconds_Behind_Source")]
    public async Task MySql_is_asked_in_the_words_of_its_version(string version, string word, string headings)
    {
        _bench.Fake("mariadb", $"""
            echo "$@" >>arguments
            case $(cat) in
              *GLOBAL*) printf 'Threads_connected\t3\nmax_connections\t151\nversion\t{version}\nGRANT PROCESS ON *.* TO `a`\n' ;;
              'SHOW {word} STATUS;') printf '{headings}\na\tYes\tYes\t90\nb\tYes\tYes\t0\n' ;;
              *processlist*) printf 'COUNT(*)\n2\n' ;;
              *) exit 1 ;;
            esac
            """);
        var probe = (await _bench.ReadAsync($"mysql {Folder}/a.sock --password hidden")).Expect("server", "warning: 1 min 30 s");
        Assert.Equal(2, probe.Number("server/replicas"));
        Assert.DoesNotContain("hidden", File.ReadAllText($"{Folder}/arguments") + probe);
    }

    // Clients that sign in together can all be refused, and the replica's connection may linger.
    private async Task FillAsync(string[] holder)
    {
        await ChildProcess.RunAsync(holder[0], "--no-defaults", $"--socket={Folder}/a.sock", "-uroot", "-e", "KILL USER root");
        var held = 0;
        await Eventually.True(
            async () =>
            {
                var client = _bench.Start([.. holder, "SELECT 1; DO SLEEP(600)"]);
                await Eventually.True(() => client.HasExited || client.Output.Length > 0, "a client to sign in");
                return !client.HasExited && ++held == 10;
            },
            "the server to fill up");
    }

    private Task<string> SqlAsync(string server, string sql) =>
        RunAsync("mariadb", "--no-defaults", "--protocol=SOCKET", $"--socket={Folder}/{server}.sock", "--user=root", "-e", sql);
}

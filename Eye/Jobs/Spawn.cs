using System.Runtime.InteropServices;

namespace Argus.Eye.Jobs;

/// <summary>Starts programs on Linux. Inside it, each character of a word stands for one byte, so none is changed.</summary>
internal static class Spawn
{
    private const int Nowhere = -1;
    private const string OpenFiles = "/proc/self/fd";

    /// <summary>Starts the job with all that the wrapper was given, but for the token and the two outputs.</summary>
    /// <param name="command">The last words of this process's own command line.</param>
    /// <exception cref="JobStartException">It cannot be started.</exception>
    public static int Job(string[] command, int output, int errors)
    {
        var words = Own("cmdline") is { } given && given.Length > command.Length ? given[^command.Length..] : AsBytes(command);
        var error = Start(words, Variables(), [0, output, errors], isDetached: false, out var process);
        if (error == Libc.NoProgram)
        {
            // A script with no #! line is for the shell.
            words = ["/bin/sh", "-c", "exec \"$0\" \"$@\"", .. words];
            error = Start(words, Variables(), [0, output, errors], isDetached: false, out process);
        }

        return error == 0 ? process : throw new JobStartException(Marshal.GetPInvokeErrorMessage(error), error == Libc.NoEntry);
    }

    /// <summary>Starts a program in a session of its own, which holds no other file of the wrapper's caller.</summary>
    /// <exception cref="IOException">It cannot be started.</exception>
    public static void Detached(string[] command, string[] variables, int input = Nowhere, int output = Nowhere)
    {
        if (Start(AsBytes(command), [.. Variables(), .. variables], [input, output, Nowhere], isDetached: true, out _)
            is not 0 and var error)
        {
            throw new IOException($"cannot run {command[0]}: {Marshal.GetPInvokeErrorMessage(error)}");
        }
    }

    private static string[] AsBytes(string[] words) =>
        Array.ConvertAll(words, word => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(word)));

    // .NET has replaced whatever is not UTF-8.
    private static string[]? Own(string list)
    {
        try
        {
            return Encoding.Latin1.GetString(File.ReadAllBytes($"/proc/self/{list}")).Split('\0')[..^1];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static string[] Variables() => Array.FindAll(
        Own("environ") ?? AsBytes(
            [.. Environment.GetEnvironmentVariables().Keys.Cast<string>()
                .Select(name => $"{name}={Environment.GetEnvironmentVariable(name)}")]),
        variable => !variable.StartsWith("ARGUS_TOKEN=", StringComparison.Ordinal));

    /// <param name="standard">The descriptors that become 0, 1 and 2.</param>
    /// <returns>The number of the error, or 0.</returns>
    private static unsafe int Start(string[] words, string[] variables, int[] standard, bool isDetached, out int process)
    {
        const int ReadAndWrite = 2, StructureBytes = 1024;
        const short DefaultSignals = 0x04, NewSession = 0x80;
        var actions = stackalloc byte[StructureBytes];
        var attributes = stackalloc byte[StructureBytes];
        _ = Libc.InitActions(actions);
        _ = Libc.InitAttributes(attributes);
        for (var to = 0; to < standard.Length; to++)
        {
            _ = standard[to] == to ? 0
                : standard[to] == Nowhere ? Libc.AddOpen(actions, to, "/dev/null", ReadAndWrite, 0)
                : Libc.AddDuplicate(actions, standard[to], to);
        }

        // One of them may be the lock of flock(1), which would keep the next run from starting.
        foreach (var open in isDetached && Directory.Exists(OpenFiles) ? Directory.GetFileSystemEntries(OpenFiles) : [])
        {
            _ = WholeNumber.Parse(Path.GetFileName(open), 3, int.MaxValue) is { } other ? Libc.AddClose(actions, other) : 0;
        }

        // .NET ignores SIGPIPE, and a program would inherit that.
        var signals = new ulong[16];
        signals[0] = 1UL << (Libc.Pipe - 1);
        _ = Libc.SetDefaultSignals(attributes, signals);
        _ = Libc.SetFlags(attributes, (short)(DefaultSignals | (isDetached ? NewSession : 0)));
        var (argv, envp) = (Native(words), Native(variables));
        var error = Libc.Spawn(out process, argv[0], actions, attributes, argv, envp);
        _ = Libc.DestroyActions(actions);
        foreach (var text in (nint[])[.. argv, .. envp])
        {
            Marshal.FreeHGlobal(text);
        }

        return error;
    }

    private static nint[] Native(string[] texts)
    {
        var pointers = new nint[texts.Length + 1];
        for (var i = 0; i < texts.Length; i++)
        {
            var bytes = Encoding.Latin1.GetBytes(texts[i] + '\0');
            Marshal.Copy(bytes, 0, pointers[i] = Marshal.AllocHGlobal(bytes.Length), bytes.Length);
        }

        return pointers;
    }
}

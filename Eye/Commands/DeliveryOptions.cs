using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Argus.Eye.Delivery;
using Argus.Eye.Flows.Storing;

namespace Argus.Eye.Commands;

/// <summary>The options that say where reports go.</summary>
internal sealed class DeliveryOptions
{
    private const string TokenVariable = "ARGUS_TOKEN";

    private readonly Option<string> _tokenFile = new("--token-file")
    {
        HelpName = "FILE",
        Description = $"Holds the token for the Head. Default: the variable {TokenVariable}.",
    };

    private readonly Option<string> _caFile = new("--ca-file")
    {
        HelpName = "FILE",
        Description = "PEM certificates to trust for HTTPS, in place of the system's.",
    };

    private readonly Option<string> _url = new("--url", "-u")
    {
        HelpName = "URL",
        Description = "The Head's address, which may end in /store or /test.",
    };

    private readonly Option<string> _spool = new("--spool")
    {
        HelpName = "DIR",
        Description = "Where reports wait while the Head is away. Default: in the state folder.",
    };

    private readonly Option<int?> _spoolSize = new("--spool-size")
    {
        HelpName = "MIB",
        Description = "The most that waiting reports may take; 0 for no spool. Default: 100.",
    };

    private readonly Option<int?> _flowSpoolSize = new("--flow-spool-size")
    {
        HelpName = "MIB",
        Description = "The same for the records of flows --store. Default: 1000.",
    };

    public IEnumerable<Option> All => [_url, _tokenFile, _caFile, _spool, _spoolSize, _flowSpoolSize];

    /// <param name="head">Where the reports go. Nothing is kept for /test.</param>
    public ReportSpool? CreateSpool(ParseResult parsed, HeadClient head, string? defaultFolder, TimeProvider time)
    {
        var mebibytes = parsed.GetValue(_spoolSize) ?? 100;
        var folder = parsed.GetValue(_spool) ?? defaultFolder;
        if (mebibytes < 0 || folder is "")
        {
            throw CommandException.Misuse("--spool takes a folder, and --spool-size a number of MiB from 0 up");
        }

        return folder is null || mebibytes == 0 || head.IsDryRun ? null : new(folder, (long)mebibytes << 20, time);
    }

    public BatchSender CreateBatchSender(
        ParseResult parsed, HeadClient head, string? defaultFolder, TimeProvider time, Action<string> warn)
    {
        var mebibytes = parsed.GetValue(_flowSpoolSize) ?? (parsed.GetValue(_spoolSize) == 0 ? 0 : 1000);
        return mebibytes < 0 || parsed.GetValue(_spool) is ""
            ? throw CommandException.Misuse("--spool takes a folder, and --flow-spool-size a number of MiB from 0 up")
            : new(head, mebibytes == 0 ? null : parsed.GetValue(_spool) ?? defaultFolder, (long)mebibytes << 20, time, warn);
    }

    public HeadClient CreateClient(ParseResult parsed)
    {
        var url = parsed.GetValue(_url) ?? throw CommandException.Misuse("give the Head's address with -u URL, or use --print");
        if (!Uri.TryCreate(url, UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https"))
        {
            throw CommandException.Misuse("-u takes an address that starts with http:// or https://");
        }

        if (address.UserInfo.Length > 0)
        {
            throw CommandException.Misuse("-u takes no user name or password; use --token-file");
        }

        return new(address, Token(parsed), parsed.GetValue(_caFile) is { } file ? Authorities(file) : null);
    }

    public string? Token(ParseResult parsed)
    {
        var file = parsed.GetValue(_tokenFile);
        var text = file is null ? Environment.GetEnvironmentVariable(TokenVariable) : ReadText(file, "token file");
        var token = text?.Trim() ?? "";
        if (token.Length == 0)
        {
            return file is null ? null : throw new CommandException($"the token file {file} is empty");
        }

        return token.AsSpan().ContainsAnyExceptInRange('!', '~')
            ? throw new CommandException($"{file ?? TokenVariable} must hold the token and nothing else")
            : token;
    }

    private static X509Certificate2Collection Authorities(string file)
    {
        var authorities = new X509Certificate2Collection();
        try
        {
            authorities.ImportFromPem(ReadText(file, "CA file"));
        }
        catch (CryptographicException e)
        {
            throw new CommandException($"the CA file {file} is damaged: {e.Message}");
        }

        return authorities.Count > 0 ? authorities : throw new CommandException($"the CA file {file} holds no PEM certificate");
    }

    private static string ReadText(string file, string purpose) => SavedText.Decode(UserFile.Read(file, purpose)).Text;
}

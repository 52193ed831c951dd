namespace Argus.Eye.Probes.Checks;

/// <summary>Up if a URL gives the response that is expected.</summary>
internal static class HttpCheck
{
    public const string Help = $"""
        Usage: http URL [OPTION...]

        Checks a web page: its status, content, timing and certificate.
        A SECRET is file:PATH, env:NAME or the text itself.

        Options:
          --status CODES           Such as 200,401 or 200-399. Default: 200-299.
          --contains TEXT          Must be in the body. Repeatable.
          --lacks TEXT             Must not be in the body. Repeatable.
          --matches REGEX          Must match the body. Repeatable.
          --json [NAME=]PATH       Keep this number of a JSON body as a series. A PATH looks like pools[0].size,
                                   or gauges[heap.used] for a key with dots. Repeatable.
          --counter NAME           That number only rises, so graph its rate. Repeatable.
          --unit NAME=UNIT         Its unit, such as B, ms or requests/s. Repeatable.
          --max-bytes N            Read and search only so much of the unpacked body. Default: 2097152.
          --redirects N            Follow so many. With 0, the redirect itself is judged. Default: 10.
          --method METHOD          Default: GET, or POST with --body.
          --body TEXT              Sent with the request.
          --header SECRET          'Name: value'. Repeatable.
          --user NAME              Basic authentication, with --password SECRET.
        {CertificateValidator.Help}
        {CheckArguments.Help}

        Examples:
          argus-eye probe http https://shop.example/ --contains Basket
          argus-eye probe http http://192.0.2.1/health --header file:/etc/argus/authorization --name api
          argus-eye probe http http://192.0.2.1/stats --json queue=jobs.waiting --json done=jobs.done --counter done
        """;

    public static CheckProbe Create(string[] arguments, string folder, ProbeContext context)
    {
        string[] options =
        [
            "--status", "--contains", "--lacks", "--matches", "--json", "--counter", "--unit", "--max-bytes", "--redirects",
            "--method", "--body", "--header", "--user", "--password", "--ca-file",
        ];
        var words = CheckArguments.Parse("http", "one URL", arguments, options, ["--insecure"], folder);
        var (exchange, expectation) = (new HttpExchange(words.Operands[0], words, context.Time), new HttpExpectation(words));
        return new("http", exchange.Target, words, context.Time, (results, cancellation) =>
            exchange.RunAsync(results, response => expectation.VerifyAsync(response, results, cancellation), cancellation));
    }
}

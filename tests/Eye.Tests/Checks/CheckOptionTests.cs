using Argus.Eye.Probes;

namespace Argus.Eye.Tests.Checks;

public sealed class CheckOptionTests
{
    [Theory]
    [InlineData("http", "http needs one URL")]
    [InlineData("http a:hush@127.0.0.1", "the URL must look like")]
    [InlineData("http http://127.0.0.1 hush", "quote a value")]
    [InlineData("http http://127.0.0.1 --contain x", "http has no option --contain")]
    [InlineData("http http://127.0.0.1 --contains ''", "--contains is empty")]
    [InlineData("http http://127.0.0.1 --status 299-200", "--status takes")]
    [InlineData("http http://127.0.0.1 --header hush", "--header must look like")]
    [InlineData("http http://127.0.0.1 --password hush", "go together")]
    [InlineData("http http://127.0.0.1 --method head --lacks x", "no body")]
    [InlineData("http http://127.0.0.1 --matches (", "not a regular expression")]
    [InlineData("tcp 127.0.0.1", "must have a port")]
    [InlineData("tcp 127.0.0.1:1 --timeout 0", "--timeout takes seconds")]
    [InlineData("tcp 127.0.0.1:1 --name ' '", "--name is empty")]
    [InlineData("tls 127.0.0.1 --ca-file no-such.pem", "--ca-file: cannot read")]
    [InlineData("tls 127.0.0.1 --ca-file ''", "--ca-file: cannot read")]
    [InlineData("tls 127.0.0.1 --starttls ssh", "--starttls must be")]
    [InlineData("dns a..test --server 127.0.0.1", "the name must look like")]
    [InlineData("dns a.test --server 127.0.0.1 --type X", "--type must be")]
    [InlineData("ping 127.0.0.1:80", "without a port")]
    [InlineData("process a --min 2 --max 1", "--min takes")]
    public void A_mistake_is_named_and_no_secret_repeated(string line, string cause)
    {
        var message = Assert.Throws<ProbeException>(() => Checking.Create(line)).Message;
        Assert.Contains(cause, message);
        Assert.DoesNotContain("hush", message);
    }
}

namespace Argus.Eye.Probes.Checks;

/// <summary>Up if enough echo requests are answered.</summary>
internal static class PingCheck
{
    public const string Help = $"""
        Usage: ping HOST [OPTION...]

        Sends ICMP echo requests, and reports the loss and the round-trip time. It needs no root.

        Options:
          --count N                Requests to send. Each is awaited for its share of the timeout. Default: 3.
          --max-loss PERCENT       Down if more is lost. Default: down only if all is.
        {CheckArguments.Help}

        Example:
          argus-eye probe ping 192.0.2.1 --count 5 --max-loss 20
        """;

    public static CheckProbe Create(string[] arguments, string folder, ProbeContext context) =>
        Create(arguments, folder, context, (address, deadline, cancellation) =>
            IcmpEcho.SendAsync(address, deadline, context.Time, cancellation));

    /// <param name="echo">Gives one round trip's time, or null if it is lost.</param>
    public static CheckProbe Create(string[] arguments, string folder, ProbeContext context,
        Func<IPAddress, TimeSpan, CancellationToken, Task<TimeSpan?>> echo)
    {
        var words = CheckArguments.Parse("ping", "one host", arguments, ["--count", "--max-loss"], [], folder);
        var host = words.Operands[0];
        var count = words.Count("--count", 1, 20) ?? 3;
        var maxLoss = words.Count("--max-loss", 0, 99) ?? 99;
        if (!DeviceAddress.IsHost(host))
        {
            throw new ProbeException("the host must look like host1, 192.0.2.1 or 2001:db8::1, without a port");
        }

        // Part of the time limit is left unused, so that total loss is measured before the check times out.
        var deadline = words.Timeout() / (count + 1);
        return new("ping", host, words, context.Time, async (results, cancellation) =>
        {
            var address = (await new DeviceAddress(host, 0).LocateAsync(results, cancellation)).Address;
            results.Stage = $"pinging {address}";
            List<double> times = [];
            for (var sent = 0; sent < count; sent++)
            {
                if (await echo(address, deadline, cancellation) is { } roundTrip)
                {
                    times.Add(roundTrip.TotalMilliseconds);
                }
            }

            var loss = 100.0 * (count - times.Count) / count;
            results.Measure("loss-percent", "Loss", "%", loss);
            if (times.Count > 0)
            {
                results.Milliseconds("response-ms", times.Average());
            }

            if (loss > maxLoss)
            {
                throw new ServiceDownException($"{count - times.Count} of {count} requests to {address} got no reply");
            }
        });
    }
}

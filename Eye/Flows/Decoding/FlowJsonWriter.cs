using System.Buffers;
using System.Text.Json;

namespace Argus.Eye.Flows.Decoding;

internal sealed class FlowJsonWriter : IFlowSink, IDisposable
{
    private const int FlushAtBytes = 32 << 10;

    private readonly Stream _output;
    private readonly ArrayBufferWriter<byte> _lines = new();
    private readonly Utf8JsonWriter _json;

    public FlowJsonWriter(Stream output) => (_output, _json) = (output, new(_lines));

    public void Add(in FlowRecord flow)
    {
        _json.WriteStartObject();
        WriteAlwaysPresent(flow);
        WriteOptional(flow);
        if (flow.Elements is { } elements)
        {
            _json.WriteStartObject("elements");
            foreach (var value in elements.All)
            {
                value.WriteTo(_json);
            }

            _json.WriteEndObject();
        }

        _json.WriteEndObject();
        _json.Flush();
        _json.Reset();
        _lines.Write("\n"u8);
        if (_lines.WrittenCount >= FlushAtBytes)
        {
            Flush();
        }
    }

    public void Flush()
    {
        _output.Write(_lines.WrittenSpan);
        _lines.ResetWrittenCount();
    }

    public void Dispose()
    {
        _json.Dispose();
        Flush();
    }

    private static string Time(long unixMilliseconds) =>
        DateTimeOffset.FromUnixTimeMilliseconds(unixMilliseconds)
            .ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    private static string? Address(FlowAddress address) => address.IsMissing ? null : address.ToString();

    // Opposite an IPv6 address, all zeros is the unspecified address and not a missing one.
    private static string? Endpoint(FlowAddress address, FlowAddress peer) =>
        Address(address) ?? (peer.IsMissing || peer.IsV4 ? null : "::");

    private void WriteAlwaysPresent(in FlowRecord flow)
    {
        _json.WriteString("exporter", flow.Exporter.ToString());
        _json.WriteString("format", flow.Format switch
        {
            FlowFormat.NetFlow5 => "netflow5",
            FlowFormat.NetFlow9 => "netflow9",
            FlowFormat.Ipfix => "ipfix",
            _ => "sflow5",
        });
        _json.WriteString("start", Time(flow.Start));
        _json.WriteString("end", Time(flow.End));
        _json.WriteString("src", Endpoint(flow.Source, flow.Destination));
        _json.WriteString("dst", Endpoint(flow.Destination, flow.Source));
        _json.WriteNumber("sport", flow.SourcePort);
        _json.WriteNumber("dport", flow.DestinationPort);
        _json.WriteNumber("proto", flow.Protocol);
        _json.WriteNumber("bytes", flow.Bytes);
        _json.WriteNumber("packets", flow.Packets);
        _json.WriteNumber("reverse_bytes", flow.ReverseBytes);
        _json.WriteNumber("reverse_packets", flow.ReversePackets);
        _json.WriteNumber("sampling", flow.Sampling);
    }

    private void WriteOptional(in FlowRecord flow)
    {
        Optional("domain", flow.Domain);
        Optional("in_if", flow.InInterface);
        Optional("out_if", flow.OutInterface);
        Optional("direction", flow.Direction switch
        {
            ObservedAt.Ingress => "ingress",
            ObservedAt.Egress => "egress",
            _ => null,
        });
        Optional("src_as", flow.SourceAs);
        Optional("dst_as", flow.DestinationAs);
        Optional("next_hop", Address(flow.NextHop));
        Optional("vlan", flow.Vlan);
        Optional("tos", flow.Tos);
        Optional("tcp_flags", flow.TcpFlags);
        Optional("icmp_type", (ulong)flow.Icmp >> 8);
        Optional("icmp_code", (byte)flow.Icmp);
        Optional("application_id", flow.ApplicationId == default ? null : flow.ApplicationId.ToString());
        Optional("application", flow.Application);
        Optional("event", flow.Event switch
        {
            FirewallEvent.Created => "created",
            FirewallEvent.Updated => "updated",
            FirewallEvent.TornDown => "torn-down",
            FirewallEvent.Denied => "denied",
            FirewallEvent.Alert => "alert",
            _ => null,
        });
        Optional("event_detail", flow.EventDetail);
        Optional("connection_id", flow.ConnectionId);
        Optional("nat_src", Address(flow.NatSource));
        Optional("nat_dst", Address(flow.NatDestination));
        Optional("nat_sport", flow.NatSourcePort);
        Optional("nat_dport", flow.NatDestinationPort);
        Optional("ingress_acl", flow.IngressAcl == default ? null : flow.IngressAcl.ToString());
        Optional("egress_acl", flow.EgressAcl == default ? null : flow.EgressAcl.ToString());
        Optional("user", flow.User);
        if (flow.IsRepeat || flow.Twin != Twin.None)
        {
            _json.WriteBoolean("repeat", true);
        }
    }

    private void Optional(string name, ulong value)
    {
        if (value != 0)
        {
            _json.WriteNumber(name, value);
        }
    }

    private void Optional(string name, string? value)
    {
        if (value is not null)
        {
            _json.WriteString(name, value);
        }
    }
}

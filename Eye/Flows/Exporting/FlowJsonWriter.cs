using System.Buffers;
using System.Text.Json;
using Argus.Eye.Flows.Fields;

namespace Argus.Eye.Flows.Exporting;

/// <summary>Writes records as JSON Lines.</summary>
internal sealed class FlowJsonWriter : IFlowOutput, IDisposable
{
    private const int FlushAtBytes = 32 << 10;

    private readonly ChunkWriter _write;
    private readonly ArrayBufferWriter<byte> _lines = new();
    private readonly Utf8JsonWriter _json;
    private int _records;

    public FlowJsonWriter(ChunkWriter write) => (_write, _json) = (write, new(_lines, new() { SkipValidation = true }));

    public FlowJsonWriter(Stream output)
        : this((chunk, _) => output.Write(chunk))
    {
    }

    public void Add(in FlowRecord flow) => Add(flow, id: 0);

    /// <param name="id">Left out if it is 0.</param>
    public void Add(in FlowRecord flow, ulong id)
    {
        _json.WriteStartObject();
        Optional("id"u8, id);
        WriteAlwaysPresent(flow);
        WriteOptional(flow);
        WriteFirewall(flow);
        WriteNamed(flow);
        _json.WriteEndObject();
        _json.Flush();
        _json.Reset();
        EndLine();
    }

    /// <summary>For a record that is JSON already.</summary>
    public void AddLine(string line)
    {
        Encoding.UTF8.GetBytes(line, _lines);
        EndLine();
    }

    public void Flush()
    {
        if (_records > 0)
        {
            _write(_lines.WrittenSpan, _records);
            _lines.ResetWrittenCount();
            _records = 0;
        }
    }

    public void Dispose()
    {
        _json.Dispose();
        Flush();
    }

    private void EndLine()
    {
        _lines.Write("\n"u8);
        _records++;
        if (_lines.WrittenCount >= FlushAtBytes)
        {
            Flush();
        }
    }

    private void WriteAlwaysPresent(in FlowRecord flow)
    {
        Write("exporter"u8, flow.Exporter);
        _json.WriteString("format"u8, FlowTerms.Of(flow.Format));
        WriteTime("start"u8, flow.Start);
        WriteTime("end"u8, flow.End);
        WriteEndpoint("src"u8, flow.Source, flow.Destination);
        WriteEndpoint("dst"u8, flow.Destination, flow.Source);
        _json.WriteNumber("sport"u8, flow.SourcePort);
        _json.WriteNumber("dport"u8, flow.DestinationPort);
        _json.WriteNumber("proto"u8, flow.Protocol);
        _json.WriteNumber("bytes"u8, flow.Bytes);
        _json.WriteNumber("packets"u8, flow.Packets);
        _json.WriteNumber("reverse_bytes"u8, flow.ReverseBytes);
        _json.WriteNumber("reverse_packets"u8, flow.ReversePackets);
        _json.WriteNumber("sampling"u8, flow.Sampling);
    }

    private void WriteOptional(in FlowRecord flow)
    {
        Optional("flows"u8, flow.MergedFlows);
        Optional("domain"u8, flow.Domain);
        Optional("in_if"u8, flow.InInterface);
        Optional("out_if"u8, flow.OutInterface);
        Optional("direction"u8, FlowTerms.Of(flow.Direction));
        Optional("src_as"u8, flow.SourceAs);
        Optional("dst_as"u8, flow.DestinationAs);
        Optional("next_hop"u8, flow.NextHop);
        Optional("vlan"u8, flow.Vlan);
        Optional("tos"u8, flow.Tos);
        Optional("tcp_flags"u8, flow.TcpFlags);
        Optional("reverse_tcp_flags"u8, flow.ReverseTcpFlags);
        Optional("rtt_us"u8, flow.RoundTripMicroseconds);
        Optional("retransmissions"u8, flow.Retransmissions);
        Optional("icmp_type"u8, (ulong)flow.Icmp >> 8);
        Optional("icmp_code"u8, (byte)flow.Icmp);
        Optional("application_id"u8, flow.ApplicationId == default ? null : flow.ApplicationId.ToString());
        Optional("application"u8, flow.Application);
        Optional("app"u8, flow.Application?.ToLowerInvariant());
        Optional("server_name"u8, flow.ServerName);
    }

    private void WriteFirewall(in FlowRecord flow)
    {
        Optional("event"u8, FlowTerms.Of(flow.Event));
        Optional("event_detail"u8, flow.EventDetail);
        Optional("connection_id"u8, flow.ConnectionId);
        Optional("nat_src"u8, flow.NatSource);
        Optional("nat_dst"u8, flow.NatDestination);
        Optional("nat_sport"u8, flow.NatSourcePort);
        Optional("nat_dport"u8, flow.NatDestinationPort);
        Optional("ingress_acl"u8, FlowTerms.Of(flow.IngressAcl));
        Optional("egress_acl"u8, FlowTerms.Of(flow.EgressAcl));
        Optional("user"u8, flow.User);
        if (flow.IsRepeat || flow.Twin != Twin.None)
        {
            _json.WriteBoolean("repeat"u8, true);
        }
    }

    private void WriteNamed(in FlowRecord flow)
    {
        if (flow.Labels is { } labels)
        {
            _json.WritePropertyName("labels"u8);
            labels.WriteTo(_json);
        }

        if (flow.Elements is { } elements)
        {
            _json.WriteStartObject("elements"u8);
            foreach (var value in elements.All)
            {
                value.WriteTo(_json);
            }

            _json.WriteEndObject();
        }
    }

    private void WriteTime(ReadOnlySpan<byte> name, long unixMilliseconds)
    {
        // The round-trip format is the fast one. It is cut after the milliseconds.
        const int Kept = 23;
        Span<byte> text = stackalloc byte[40];
        DateTimeOffset.FromUnixTimeMilliseconds(unixMilliseconds).TryFormat(text, out _, "O", CultureInfo.InvariantCulture);
        text[Kept] = (byte)'Z';
        _json.WriteString(name, text[..(Kept + 1)]);
    }

    // Opposite an IPv6 address, all zeros is the unspecified address and not a missing one.
    private void WriteEndpoint(ReadOnlySpan<byte> name, FlowAddress address, FlowAddress peer)
    {
        if (address.IsMissing && (peer.IsMissing || peer.IsV4))
        {
            _json.WriteNull(name);
        }
        else
        {
            Write(name, address);
        }
    }

    private void Write(ReadOnlySpan<byte> name, FlowAddress address)
    {
        Span<byte> text = stackalloc byte[48];
        address.ToIPAddress().TryFormat(text, out var length);
        _json.WriteString(name, text[..length]);
    }

    private void Optional(ReadOnlySpan<byte> name, FlowAddress address)
    {
        if (!address.IsMissing)
        {
            Write(name, address);
        }
    }

    private void Optional(ReadOnlySpan<byte> name, ulong value)
    {
        if (value != 0)
        {
            _json.WriteNumber(name, value);
        }
    }

    private void Optional(ReadOnlySpan<byte> name, string? value)
    {
        if (value is not null)
        {
            _json.WriteString(name, value);
        }
    }
}

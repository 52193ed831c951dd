using Argus.Eye.Contracts.Flows;
using Argus.Eye.Flows.Decoding;

namespace Argus.Eye.Tests.Flows.Decoding;

/// <summary>A decoder, and what it has given.</summary>
internal sealed class DecoderBench : IFlowSink
{
    public DecoderBench(params string[] elements) => Decoder = new(new() { Elements = NamedElement.ParseAll(elements) }, this);

    public FlowDecoder Decoder { get; }

    public long Errors => Enum.GetValues<DecodeError>().Sum(Decoder.Total.ErrorsOf);

    public List<FlowRecord> Flows { get; } = [];

    public IEnumerable<ulong> Bytes => Flows.Select(flow => flow.Bytes);

    public long Now { get; set; } = Wire.ExportTime + 777;

    public void Add(in FlowRecord flow) => Flows.Add(flow);

    public DecoderBench Send(byte[] datagram, ushort port = 5000, uint address = 1)
    {
        Decoder.Decode(datagram, FlowAddress.V4(address), port, Now);
        return this;
    }
}

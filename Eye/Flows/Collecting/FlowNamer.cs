using Argus.Eye.Flows.Decoding;

namespace Argus.Eye.Flows.Collecting;

/// <summary>Gives flows the user's applications, and then takes their server names away if those are turned off.</summary>
internal sealed class FlowNamer(FlowsOptions options, IFlowSink next) : IFlowSink
{
    /// <summary>The sink itself, if there is nothing to do.</summary>
    public static IFlowSink Before(IFlowSink next, FlowsOptions options) =>
        options.Applications.IsEmpty && options.KeepsServerNames ? next : new FlowNamer(options, next);

    public void Add(in FlowRecord flow) => next.Add(flow with
    {
        Application = options.Applications.NameOf(flow) ?? flow.Application,
        ServerName = options.KeepsServerNames ? flow.ServerName : null,
    });
}

using Argus.Head.Charts.Dashboards;
using Argus.Head.Charts.Graphs;

namespace Argus.Head.Flows.Exploring;

internal sealed class FlowPanels(TimeProvider time) : IFlowPanels
{
    public (GraphLink Link, string Title) Graph(QueryValues parameters)
    {
        var request = FlowRequest.Read(parameters.Choice<FlowView>("view") ?? FlowView.Top, parameters, time.GetUtcNow());
        return new ExplorerLinks(request.Grouped(parameters), parameters).Graph();
    }
}

using Argus.Head.Charts.Graphs;

namespace Argus.Head.Charts.Dashboards;

/// <summary>Lets a dashboard show flows, of which charts know nothing.</summary>
internal interface IFlowPanels
{
    /// <exception cref="RequestException">The explorer refuses these parameters.</exception>
    (GraphLink Link, string Title) Graph(QueryValues parameters);
}

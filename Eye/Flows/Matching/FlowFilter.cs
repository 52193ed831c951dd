namespace Argus.Eye.Flows.Matching;

/// <summary>Conditions that must all hold. With none, every flow matches.</summary>
internal sealed class FlowFilter(params FlowTest[] conditions)
{
    public FlowFilter And(FlowTest condition) => new([.. conditions, condition]);

    /// <summary>Takes a biflow as it goes from its source to its destination.</summary>
    public bool Matches(in FlowRecord flow) => conditions.Length == 0 || Matches(new OneWayFlow(flow, reverse: false));

    public bool Matches(in OneWayFlow flow)
    {
        foreach (var condition in conditions)
        {
            if (!condition(flow))
            {
                return false;
            }
        }

        return true;
    }
}

using System.ComponentModel;

namespace Argus.Head.Flows.Exploring;

internal sealed record FlowCoverageJson(
    [Description("Before this, hourly roll-ups stood in for records that are gone.")] DateTimeOffset? RolledUpUntil,
    [Description("Before this, records are gone and the answer lacks their traffic.")] DateTimeOffset? MissingUntil,
    [Description("When an Eye last reported that it dropped flows, if that was after from and since the Head started.")]
    DateTimeOffset? LastDrop,
    [Description("Before this, the roll-ups of small flows lack a field that was asked for, so figures may be too low.")]
    DateTimeOffset? SmallFlowsUntil);

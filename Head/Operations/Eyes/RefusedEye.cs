using System.Net;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Operations.Eyes;

/// <summary>A refused report of something that calls itself an Eye.</summary>
/// <param name="Id">Its name is empty if it gave none.</param>
/// <param name="Caller">Null unless its credentials let it report.</param>
internal sealed record RefusedEye(
    EyeId Id, string Version, EyeStatement? Statement, IPAddress? Address, Caller? Caller, Elapsed At, int Status, string Cause)
{
    /// <summary>Whether it is believed to be the Eye of its name, whose reports came with <paramref name="token"/>.</summary>
    public bool SpeaksFor(long? token) => Caller is not null && (Caller.Hosts.Covers(Id.Name) || Caller.Token == token);
}

namespace Argus.Head.Platform.Web;

/// <summary>Where other machines most likely reach the Head, for want of a <see cref="PublicAddress"/>.</summary>
internal interface IListeningAddress
{
    /// <summary>Null if the Head listens on no network address.</summary>
    Uri? Url { get; }
}

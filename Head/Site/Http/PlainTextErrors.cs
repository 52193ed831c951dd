namespace Argus.Head.Site.Http;

/// <summary>Marks a route whose refusals an Eye or curl prints as they are.</summary>
internal sealed class PlainTextErrors;

namespace Argus.Head.Platform.Storage;

/// <summary>Whose record it is in the <see cref="ReportLog"/>. The numbers are stored.</summary>
internal enum LogKind : byte
{
    /// <summary>Holds nothing, and only takes up a position.</summary>
    Blank = 0,
    Source = 1,
    Samples = 2,
}

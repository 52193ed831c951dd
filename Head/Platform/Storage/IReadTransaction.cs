namespace Argus.Head.Platform.Storage;

/// <summary>The database as of one commit. A feature hands it to its table classes, which alone know the engine.</summary>
internal interface IReadTransaction;

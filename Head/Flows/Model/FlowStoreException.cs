namespace Argus.Head.Flows.Model;

/// <summary>The store cannot give a whole answer or take a batch just now. The message tells the user why.</summary>
internal sealed class FlowStoreException(string message, Exception? cause = null) : Exception(message, cause);

namespace SatSched.Actors;

/// <summary>The search broke, or its schedule failed the verifier: a fault of ours, not of the input.</summary>
internal sealed class SearchFailedException(string cause) : Exception(cause);

namespace Takt.EtherCat.Messages;

/// <param name="Meaning">A phrase that starts in lower case.</param>
/// <param name="Remedy">A sentence, without its full stop.</param>
public readonly record struct Explanation(string Meaning, string Remedy);

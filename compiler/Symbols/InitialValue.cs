namespace Takt.Compiler.Symbols;

/// <summary>A value that is known at compile time, already converted to the type of what it initialises.</summary>
internal abstract record InitialValue;

/// <summary>Any scalar but a real, sign- or zero-extended as its type says. BOOL is 0 or 1.</summary>
internal sealed record IntegerValue(long Value) : InitialValue;

/// <summary>For a REAL, a value that a float holds exactly.</summary>
internal sealed record RealValue(double Value) : InitialValue;

/// <summary>UTF-8, or UTF-16 for a WSTRING, without the terminator.</summary>
internal sealed record StringValue(byte[] Bytes) : InitialValue;

/// <summary>The first elements, in memory order. A run with no value leaves its elements as they are.</summary>
internal sealed record ArrayValue(IReadOnlyList<(int Count, InitialValue? Value)> Runs) : InitialValue;

/// <summary>Some members of a struct or block; a later entry lies over an earlier one.</summary>
internal sealed record StructValue(IReadOnlyList<(VariableSymbol Member, InitialValue Value)> Members) : InitialValue;

namespace Takt.Compiler.Binding;

/// <summary>
/// The operations that are no operators. T is the type of the result. The strings of one call are all narrow or all
/// wide, of any capacity; a string result is cut to its type's capacity. Positions and lengths are DINTs that count
/// code units from 1, and are clamped.
/// </summary>
internal enum Intrinsic
{
    /// <summary>() : LTIME, the PLC clock.</summary>
    Clock,

    /// <summary>(T), a signed 32- or 64-bit integer, wrapping, or a real.</summary>
    Abs,

    /// <summary>(a, b : T), any scalar: b &lt; a ? b : a.</summary>
    Min,

    /// <summary>(a, b : T), any scalar: b &gt; a ? b : a.</summary>
    Max,

    // (T, count : UDINT), an integer of any width, taken as its bits: zeros come in, whatever its sign. A shift by the
    // width or more gives 0; a rotation takes the count modulo the width.
    ShiftLeft,
    ShiftRight,
    RotateLeft,
    RotateRight,

    // (T), a REAL or an LREAL.
    Sqrt,

    /// <summary>Toward zero, still as a real.</summary>
    Truncate,

    // (LREAL) : LREAL.
    Ln,
    Log,
    Exp,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,

    // (LREAL, LREAL) : LREAL.
    Atan2,
    Power,

    /// <summary>(string) : DINT.</summary>
    Length,

    /// <summary>(string, length).</summary>
    Left,

    /// <summary>(string, length).</summary>
    Right,

    /// <summary>(string, length, position).</summary>
    Mid,

    /// <summary>(string, string).</summary>
    Concat,

    /// <summary>(string, inserted, position after which it goes).</summary>
    Insert,

    /// <summary>(string, length, position).</summary>
    Delete,

    /// <summary>(string, replacement, length, position).</summary>
    Replace,

    /// <summary>(string, sought) : DINT, the first position, or 0 if it is absent or empty.</summary>
    Find,

    /// <summary>(string, string) : DINT, negative, zero or positive, by unsigned code units.</summary>
    Compare,

    /// <summary>
    /// (any elementary scalar) : STRING, as --print writes it, but a whole real ends in ".0" and a CHAR is itself.
    /// </summary>
    ToText,

    /// <summary>(STRING) : T, any elementary scalar but a character: the literal at its start, or else 0.</summary>
    FromText,

    /// <summary>(STRING) : WSTRING.</summary>
    Widen,

    /// <summary>(WSTRING) : STRING.</summary>
    Narrow,
}

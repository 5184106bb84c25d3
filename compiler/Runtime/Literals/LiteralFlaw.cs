namespace Takt.Compiler.Literals;

/// <summary>What is wrong with a literal. A program's text and `takt set` refuse it; STRING_TO_INT reads on.</summary>
internal enum LiteralFlaw
{
    None,

    /// <summary>Digits or a separator are missing, or something follows the literal.</summary>
    Malformed,
    UnknownBase,
    Over64Bits,
    NoUnit,
    NoSuchDay,
    NoSuchTime,
}

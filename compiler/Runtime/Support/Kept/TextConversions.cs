using Takt.Compiler.Layout;

namespace Takt.Compiler.Support;

// Kept for assemblies and recordings from release 0.1.0, which call these routines by name.
public static unsafe partial class TextFormatting
{
    public static void FromInteger(Text result, long value, TypeKind kind, int size)
    {
        var buffer = stackalloc byte[LongestLiteral];
        result.Set(new ReadOnlySpan<byte>(buffer, WriteInteger(buffer, value, kind, size)));
    }

    public static void FromReal(Text result, double value, int size)
    {
        var buffer = stackalloc byte[LongestLiteral];
        result.Set(new ReadOnlySpan<byte>(buffer, WriteReal(buffer, value, size)));
    }
}

public static partial class TextParsing
{
    public static long ToInteger(Text text, TypeKind kind, int size) => IntegerIn(text.Bytes, kind, size);

    /// <summary>It stops at an underscore or a #.</summary>
    public static double ToReal(Text text, int size) =>
        RealOf(new Literals.LiteralReader(AfterTypeName(text.Bytes)).Real(), size);
}

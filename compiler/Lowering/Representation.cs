using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Support;
using Takt.Compiler.Symbols;
using Takt.Diagnostics;

namespace Takt.Compiler.Lowering;

/// <summary>How the types of ST are held and converted in the IR.</summary>
internal static class Representation
{
    private const int LongestQuotation = 60;

    public static Cell Cell(this TypeSymbol type) => (type.Size, type.IsReal) switch
    {
        (1, _) => type.IsSigned ? Ir.Cell.Int8 : Ir.Cell.UInt8,
        (2, _) => type.IsSigned ? Ir.Cell.Int16 : Ir.Cell.UInt16,
        (4, false) => Ir.Cell.Int32,
        (4, true) => Ir.Cell.Float32,
        (_, false) => Ir.Cell.Int64,
        _ => Ir.Cell.Float64,
    };

    /// <summary>What is no scalar is passed by its address.</summary>
    public static Kind RegisterKind(this TypeSymbol type) => type.Scalar is null ? Kind.Int32 : type.Cell().Kind();

    /// <summary>The operator as it applies to the type. Narrow unsigned values are positive in a register.</summary>
    public static BinaryOp For(this BinaryOp op, TypeSymbol type) =>
        type.IsReal || type.IsSigned || type.Size < sizeof(int) ? op : op.Unsigned();

    public static Value Widened(this Value integer, TypeSymbol type) =>
        Build.Convert(integer, Kind.Int64, type.IsSigned);

    public static Value Convert(Value value, TypeSymbol from, TypeSymbol to)
    {
        if (from.IsReal && !to.IsReal)
        {
            var round = to is { Size: 8, IsSigned: false }
                ? nameof(Arithmetic.RoundUnsigned)
                : nameof(Arithmetic.Round);
            value = new PureCall(Kind.Int64, typeof(Arithmetic).GetMethod(round)!, Build.Convert(value, Kind.Float64));
        }
        else if (to.IsReal && from is { IsReal: false, IsSigned: false, Size: 4 })
        {
            return Build.Convert(value.Widened(from), to.RegisterKind());
        }

        var converted = Build.Convert(
            value, to.RegisterKind(), from.IsSigned || (to.IsReal && from.Size < sizeof(int)));
        var fits = !from.IsReal
            && (from.IsSigned == to.IsSigned ? from.Size <= to.Size : to.IsSigned && from.Size < to.Size);
        return fits ? converted : Build.Narrow(converted, to.Cell());
    }

    public static SourcePlace Place(this SourceSpan span) =>
        span.Source is null ? new SourcePlace("", 1, 1) : new SourcePlace(span.Source.Path, span.Line, span.Column);

    /// <summary>The source text, short and on one line, for a message.</summary>
    public static string Quoted(this SourceSpan span)
    {
        var text = (span.Source?.Text).AsSpan(span.Start, span.Length);
        var end = Math.Min(
            LongestQuotation, text.IndexOfAny('\r', '\n') is >= 0 and var lineEnd ? lineEnd : text.Length);
        return $"'{text[..end]}{(end < text.Length ? "..." : "")}'";
    }
}

using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Binding;

/// <summary>Questions about types that need no context.</summary>
internal static class TypeRules
{
    /// <summary>Structs, blocks and enums go by name, all else by shape. The error type is the same as any.</summary>
    public static bool AreSame(TypeSymbol a, TypeSymbol b) => a == b || a.IsError || b.IsError || (a, b) switch
    {
        (StringType x, StringType y) => x.IsWide == y.IsWide && x.Capacity == y.Capacity,
        (SubrangeType x, SubrangeType y) => x.Scalar == y.Scalar && x.Range == y.Range,
        (ArrayType x, ArrayType y) => x.Dimensions.SequenceEqual(y.Dimensions) && AreSame(x.Element, y.Element),
        (OpenArrayType x, OpenArrayType y) => x.Rank == y.Rank && AreSame(x.Element, y.Element),
        (PointerType x, PointerType y) => x.IsImplicit == y.IsImplicit && AreSame(x.Target, y.Target),
        _ => false,
    };

    /// <summary>Whether both are integers that hold the same values, as WORD and UINT do.</summary>
    public static bool AreInterchangeable(TypeSymbol a, TypeSymbol b) => a.IsInteger && b.IsInteger
        && a.Size == b.Size && a.IsSigned == b.IsSigned && a is not SubrangeType && b is not SubrangeType
        && (a is not EnumType || b is not EnumType);

    /// <summary>Null for arrays, structs and blocks.</summary>
    public static InitialValue? DefaultOf(TypeSymbol type) => type switch
    {
        EnumType enumType => new IntegerValue(enumType.DefaultValue),
        SubrangeType subrange => new IntegerValue(subrange.Range.Low),
        StringType => new StringValue([]),
        { IsReal: true } => new RealValue(0),
        { Scalar: not null } => new IntegerValue(0),
        _ => null,
    };

    /// <summary>The 32- or 64-bit type in which an integer is worked on.</summary>
    public static ElementaryType Promoted(TypeSymbol type) =>
        type.Size < sizeof(int) ? ElementaryType.DInt : ElementaryType.Integer(type.Size, type.IsSigned);

    /// <summary>The narrowest type that holds every value of two integer types; LINT where none does.</summary>
    public static ElementaryType Holding(ElementaryType a, ElementaryType b) => a.Holds(b) ? a
        : b.Holds(a) ? b
        : ElementaryType.Integer(2 * (a.IsSigned ? b : a).Size, isSigned: true);

    /// <summary>The wider of two integer types, or the signed one of two that are equally wide.</summary>
    public static ElementaryType Wider(ElementaryType a, ElementaryType b) =>
        a.Size > b.Size || (a.Size == b.Size && (a.IsSigned || !b.IsSigned)) ? a : b;

    public static ElementaryType Temporal(TypeKind kind, bool isLong) => kind switch
    {
        TypeKind.Duration => isLong ? ElementaryType.LTime : ElementaryType.Time,
        TypeKind.Date => isLong ? ElementaryType.LDate : ElementaryType.Date,
        TypeKind.TimeOfDay => isLong ? ElementaryType.LTimeOfDay : ElementaryType.TimeOfDay,
        _ => isLong ? ElementaryType.LDateAndTime : ElementaryType.DateAndTime,
    };

    /// <summary>The nanoseconds in one count of a time or date.</summary>
    public static long UnitOf(TypeSymbol type) => type.Size == sizeof(long) ? 1
        : type.Kind is TypeKind.Duration or TypeKind.TimeOfDay ? 1_000_000
        : 1_000_000_000;
}

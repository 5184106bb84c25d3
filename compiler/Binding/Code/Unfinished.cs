using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// What a part of an expression may be while it is being bound. None of these reaches a bound program.

/// <summary>ARRAY[*]: a pointer to the first element, followed by hidden variables for the bounds.</summary>
internal sealed class OpenArrayType(TypeSymbol element, int rank)
    : TypeSymbol($"ARRAY[{string.Join(", ", Enumerable.Repeat('*', rank))}] OF {element}")
{
    public TypeSymbol Element { get; } = element;

    public int Rank { get; } = rank;

    public override TypeKind Kind => TypeKind.Array;

    public override int Size => 0;

    public override int Alignment => 1;
}

/// <param name="Bounds">The low and the high bound of each dimension in turn.</param>
internal sealed record OpenArrayReference(
    SourceSpan Span, TypeSymbol Type, BoundExpression Pointer, IReadOnlyList<BoundExpression> Bounds)
    : BoundExpression(Span, Type);

/// <summary>The name of a namespace or a type.</summary>
internal sealed record NameReference(SourceSpan Span, Definition Definition) : BoundExpression(Span, SpecialType.Void);

internal sealed record RoutineReference(SourceSpan Span, RoutineDefinition Routine, BoundExpression? Instance)
    : BoundExpression(Span, SpecialType.Void);

internal sealed record PropertyReference(
    SourceSpan Span, TypeSymbol Type, PropertyDefinition Property, BoundExpression Instance)
    : BoundExpression(Span, Type);

/// <summary>A call that returns nothing, together with the assignments from its outputs.</summary>
internal sealed record EffectsOnly(SourceSpan Span, IReadOnlyList<BoundStatement> Effects)
    : BoundExpression(Span, SpecialType.Void);

using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// Assignments of every kind, and what may be assigned.
internal sealed partial class CodeBinder
{
    private BoundStatement BindAssignment(
        SourceSpan span, BoundExpression target, AssignmentOperator op, ExpressionSyntax value)
    {
        switch (op)
        {
            case AssignmentOperator.Set or AssignmentOperator.Reset:
                var level = Fold.Bool(span, op == AssignmentOperator.Set);
                var store = target.Type.IsBool || target.Type == SpecialType.Void
                    ? Assign(span, target, level)
                    : new BoundEvaluation(span, WrongType(target, "The target of S= or R=", "a BOOL"));
                return When(BindCondition(value), [store]);
            case AssignmentOperator.Reference:
                return BindReferenceAssignment(span, target, value);
            case AssignmentOperator.Attempt:
                return Assign(span, target, Attempt(BindValue(value), target.Type));
            default:
                return Assign(span, target, BindValue(value, target.Type));
        }
    }

    private static BoundIf When(BoundExpression condition, IReadOnlyList<BoundStatement> statements) =>
        new(condition.Span, [new(condition, new(condition.Span, statements))], null);

    private BoundExpression BindAssignmentValue(AssignmentExpression syntax)
    {
        List<BoundStatement> effects = [];
        var target = Bind(syntax.Target);
        if (!CheckAssignable(target))
        {
            BindValue(syntax.Value);
            return new BoundError(syntax.Span);
        }

        target = Pin(target, effects);
        effects.Add(BindAssignment(syntax.Span, target, syntax.Operator, syntax.Value));

        // A copy, since the rest of the expression may assign the target again.
        return Fold.Sequence(syntax.Span, effects, Spill(Read(target), effects));
    }

    private BoundStatement Assign(SourceSpan span, BoundExpression target, BoundExpression value)
    {
        if (target is PropertyReference { Property.Setter: null, Type: PointerType { IsReference: true } } reference)
        {
            target = ReadProperty(reference);
        }

        if (!CheckAssignable(target))
        {
            return new BoundEvaluation(span, new BoundError(span));
        }

        if (target is PropertyReference property)
        {
            var taken = TypeOf(property.Property.Setter);
            var argument = taken is PointerType { IsReference: true } type ? Refer(value, type) : Coerce(value, taken);
            return new BoundEvaluation(span, Invoke(span, property.Property.Setter!, property.Instance, [argument]));
        }

        if (target.Type is StructType { IsLibrary: true } whole && !scope.IsLibrary
            && whole.Members.Exists(member => member.Has(VariableTraits.ReadOnly)))
        {
            Diagnostics.NotAssignable(target.Span, $"a {whole} cannot be copied. Pass it as a VAR_IN_OUT, or use REF=");
        }

        table.Io.NoteWrite(routine, target);
        return new BoundAssignment(span, target, Coerce(value, target.Type));
    }

    private bool CheckAssignable(BoundExpression target)
    {
        if (target.Type.IsError)
        {
            return false;
        }

        var obstacle = ObstacleToAssigning(target);
        if (obstacle is not null)
        {
            Diagnostics.NotAssignable(target.Span, obstacle);
        }

        return obstacle is null;
    }

    private string? ObstacleToAssigning(BoundExpression target)
    {
        switch (target)
        {
            case PropertyReference property:
                return property.Property.Setter is null ? "the property has no SET" : null;
            case BoundDereference { Pointer.Type: PointerType { PointerKind: Symbols.PointerKind.InOut } } inOut:
                return VariableAt(inOut.Pointer) is { } pin && IsConstantPin(pin) ? "it is declared CONSTANT" : null;
            case BoundDereference or BoundThis:
                return null;
            case BoundVariable or BoundMember:
                var variable = VariableAt(target)!;
                if (variable.Has(VariableTraits.Constant))
                {
                    return $"'{variable}' is a constant";
                }

                if (variable.Has(VariableTraits.ReadOnly) && !scope.IsLibrary)
                {
                    return $"'{variable}' is read-only";
                }

                if (target is BoundVariable or BoundMember { Instance: BoundThis })
                {
                    return IsConstantPin(variable) ? $"'{variable}' is declared CONSTANT" : null;
                }

                var instance = ((BoundMember)target).Instance;
                return instance.Type is BlockType { IsProgram: false } block && !variable.Has(VariableTraits.Input)
                    && table.DefinitionOf(variable) is { } definition && !definition.Modifiers.HasFlag(Modifiers.Public)
                    && scope.Owner?.IsA(definition.Scope.Owner!) != true
                    ? $"'{variable}' is not an input of {block}, so only the block itself may write it"
                    : ObstacleToAssigning(instance);
            case BoundElement or BoundView or BoundBit:
                return ObstacleToAssigning(Whole(target)!);
            case OpenArrayReference:
                return "an ARRAY[*] is assigned element by element";
            case BoundLiteral:
                return "it is a constant";
            default:
                return "it is not a variable";
        }
    }

    private bool IsConstantPin(VariableSymbol variable) =>
        table.DefinitionOf(variable)?.Qualifiers.HasFlag(SectionQualifiers.Constant) == true;

    private BoundStatement BindReferenceAssignment(SourceSpan span, BoundExpression target, ExpressionSyntax syntax)
    {
        var value = BindOperand(syntax);
        switch (target)
        {
            case BoundDereference { Pointer: { Type: PointerType { IsReference: true } type } reference }:
                CheckAssignable(reference);
                return new BoundAssignment(span, reference, Refer(value, type));
            case PropertyReference { Type: PointerType { IsReference: true } }:
                return Assign(span, target, value);
            default:
                return new BoundEvaluation(span, WrongType(Finish(target), "The target of REF=", "a REFERENCE TO"));
        }
    }

    /// <summary>The address with which a reference or an in-out comes to stand for a variable.</summary>
    private BoundExpression Refer(BoundExpression value, PointerType type, bool isConstant = false)
    {
        var (source, target) = (value.Type, type.Target);
        if (source.IsError || target.IsError)
        {
            return new BoundError(value.Span);
        }

        if (type.IsReference && value is BoundLiteral && Fold.IntegerOf(value) == 0)
        {
            return Fold.Zero(value.Span, type);
        }

        var fits = TypeRules.AreSame(source, target) || TypeRules.AreInterchangeable(source, target)
            || (source, target) switch
            {
                (StringType from, StringType to) => from.IsWide == to.IsWide && from.Capacity >= to.Capacity,
                (CompositeType, CompositeType) => IsA(source, target),
                (PointerType, PointerType) => true,
                _ => false,
            };
        if (isConstant && !(fits && IsPlace(value)))
        {
            // A string that is only read keeps its whole length.
            var copy = Temporary(value.Span,
                source.Kind == target.Kind && source.IsString && source.Size > target.Size ? source : target);
            var store = new BoundAssignment(value.Span, copy, Coerce(Read(value), copy.Type));
            return new BoundSequence(value.Span, [store], AddressOf(copy, type));
        }

        if (!IsPlace(value))
        {
            Diagnostics.NeedsVariable(value.Span, value is BoundBit);
        }
        else if (!fits)
        {
            Diagnostics.ReferenceTypeDiffers(value.Span, target, source);
        }
        else if (isConstant || CheckAssignable(value))
        {
            return AddressOf(value, type);
        }

        return new BoundError(value.Span);
    }

    // `?=`: the instance if it is of the target's kind, and otherwise 0.
    private BoundExpression Attempt(BoundExpression value, TypeSymbol target)
    {
        var span = value.Span;
        var wanted = target is PointerType pointer ? pointer.Target : target;
        if (value.Type is not (InterfaceType or PointerType { Target: BlockType })
            || wanted is not (InterfaceType or BlockType))
        {
            return target.IsError ? new BoundError(span) : WrongType(
                value, "Each side of this query", "an interface or a pointer to a block");
        }

        var blocks = table.InstancesOf(table.DefinitionOf(wanted)).ToList();
        if (value.Type is PointerType { Target: var known } && table.Complete(known, span) is BlockType { Tag: 0 })
        {
            return known == wanted ? Fold.Conversion(value, target) : Fold.Zero(span, target);
        }

        List<BoundStatement> effects = [];
        var instance = Spill(value, effects);
        var result = Store(Fold.Zero(span, target), effects);
        var tag = new BoundDereference(span, ElementaryType.DInt, instance);
        BoundBlock found = new(span, [new BoundAssignment(span, result, Fold.Conversion(instance, target))]);
        List<BoundBranch> tests = [.. blocks.Where(block => block.Tag != 0).Select(block => new BoundBranch(
            Fold.Binary(span, tag.Type, BinaryOperator.Equal, tag, Fold.Integer(span, tag.Type, block.Tag)), found))];
        effects.Add(
            When(Cast(instance, ElementaryType.Bool), tests.Count == 0 ? [] : [new BoundIf(span, tests, null)]));
        return Fold.Sequence(span, effects, result);
    }

    private BoundExpression ReadProperty(PropertyReference property) => property.Property.Getter is { } getter
        ? Follow(Invoke(property.Span, getter, property.Instance, []))
        : Error(property.Span, Diagnostics.NoGetter);
}

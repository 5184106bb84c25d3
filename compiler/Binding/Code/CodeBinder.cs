using System.Runtime.CompilerServices;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

internal enum BindingContext
{
    /// <summary>Code that runs with the routine's instance and locals.</summary>
    Routine,

    /// <summary>Code that runs without either: the initial value of a global or a static variable.</summary>
    Static,

    /// <summary>An expression that is never run, such as an array's bound.</summary>
    Constant,
}

/// <summary>
/// Binds the statements and expressions of one routine. Its temporaries become that routine's locals.
/// </summary>
internal sealed partial class CodeBinder(SymbolTable table, Scope scope, RoutineSymbol routine, BindingContext context)
{
    private DiagnosticBag Diagnostics => table.Diagnostics;

    /// <summary>An integer that must be known at compile time, or null after an error.</summary>
    public Int128? BindConstant(
        ExpressionSyntax syntax, Int128 least, Int128 most, string what, EnumType? within = null)
    {
        _enumBeingDeclared = within;
        var value = BindValue(syntax);
        var number = value.Type.IsInteger ? Fold.IntegerOf(value) : null;
        if (number is null && !value.Type.IsError)
        {
            Diagnostics.NotConstant(syntax.Span, what, value.Type.IsInteger ? "a constant" : "a constant integer");
        }
        else if (number < least || number > most)
        {
            Diagnostics.ConstantOutOfRange(syntax.Span, what, number.Value, least, most);
            return null;
        }

        return number;
    }

    /// <param name="expected">A hint for enum members and untyped numbers. The result need not have this type.</param>
    private BoundExpression BindValue(ExpressionSyntax syntax, TypeSymbol? expected = null) =>
        Read(Bind(syntax, expected));

    private BoundExpression BindAs(ExpressionSyntax syntax, TypeSymbol type) => Coerce(BindValue(syntax, type), type);

    // The result may be a place, or something that is no value yet, such as a type's name or a property.
    private BoundExpression Bind(ExpressionSyntax syntax, TypeSymbol? expected = null)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            Diagnostics.DependencyTooDeep(new(syntax.Span, "This expression"));
            return new BoundError(syntax.Span);
        }

        return syntax switch
        {
            IntegerLiteral literal => BindInteger(literal),
            RealLiteral literal => BindReal(literal),
            BoolLiteral literal => Fold.Bool(literal.Span, literal.Value),
            StringLiteral literal => BindString(literal),
            TimeLiteral literal => BindTime(literal),
            EnumLiteral literal => BindEnumLiteral(literal),
            NameExpression name => BindName(name.Name, scope, expected),
            GlobalNameExpression name => BindName(name.Name, table.Globals, expected),
            ThisExpression or SuperExpression => BindSelf(syntax) is { Type.IsError: false } self
                ? AddressOf(self, new PointerType(self.Type))
                : new BoundError(syntax.Span),
            DirectAddress address => table.Memory.Access(address),
            MemberExpression member => BindMember(member),
            PartialAccessExpression part => BindPart(part.Span, BindOperand(part.Target), part.Bits, part.Index),
            IndexExpression index => BindIndex(index),
            DereferenceExpression dereference => BindDereference(dereference),
            CallExpression call => BindCall(call, expected),
            UnaryExpression unary => BindUnary(unary, expected),
            BinaryExpression binary => BindBinary(binary, expected),
            ParenthesizedExpression inner => BindOperand(inner.Inner, expected) with { Span = inner.Span },
            AssignmentExpression assignment => BindAssignmentValue(assignment),
            Testing.TestComparison comparison => BindTestComparison(comparison),
            Testing.TestTruncation truncation => BindTestTruncation(truncation),
            ArrayInitializer or StructInitializer => Error(syntax.Span, Diagnostics.InitializerAsValue),
            _ => new BoundError(syntax.Span),
        };
    }

    // A value, but a constant variable is still a place.
    private BoundExpression BindOperand(ExpressionSyntax syntax, TypeSymbol? expected = null) =>
        Finish(Bind(syntax, expected));

    private BoundExpression Finish(BoundExpression expression)
    {
        switch (expression)
        {
            case PropertyReference property:
                return ReadProperty(property);
            case NameReference or RoutineReference:
                Diagnostics.NotAValue(expression.Span, expression is RoutineReference);
                return new BoundError(expression.Span);
            default:
                return expression.Type == SpecialType.Void ? Error(expression.Span, Diagnostics.NoValue) : expression;
        }
    }

    private BoundExpression Read(BoundExpression expression)
    {
        expression = Finish(expression);
        if (expression is BoundBit bit && Fold.IntegerOf(Read(bit.Operand)) is { } bits)
        {
            return Fold.Bool(bit.Span, ((bits >> bit.Bit) & 1) != 0);
        }

        return ConstantOf(expression) ?? AsWholeText(expression);
    }

    private BoundExpression AsWholeText(BoundExpression place) =>
        ConstantTextPinAt(place) is { } pin ? place with { Type = table.Reaches.TypeOf(pin) } : place;

    private VariableDefinition? ConstantTextPinAt(BoundExpression place) =>
        place is BoundDereference { Type: StringType } text && VariableAt(text.Pointer) is { } variable
        && table.DefinitionOf(variable) is { } pin && StringReaches.AppliesTo(pin)
            ? pin
            : null;

    private static BoundError Error(SourceSpan span, Action<SourceSpan> report)
    {
        report(span);
        return new(span);
    }

    private BoundVariable Temporary(SourceSpan span, TypeSymbol type)
    {
        var variable = new VariableSymbol($"$t{routine.Locals.Count}", type, Storage.Local) { Span = span };
        routine.Locals.Add(variable);
        return new(span, variable);
    }

    /// <summary>Evaluates a value now, so that it can be used later or more than once.</summary>
    private BoundExpression Spill(BoundExpression value, List<BoundStatement> effects) =>
        value is BoundLiteral or BoundError ? value : Store(value, effects) with { Sign = value.Sign };

    private BoundVariable Store(BoundExpression value, List<BoundStatement> effects)
    {
        var temporary = Temporary(value.Span, value.Type);
        effects.Add(new BoundAssignment(value.Span, temporary, value));
        return temporary;
    }
}

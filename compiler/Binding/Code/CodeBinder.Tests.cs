using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Compiler.Testing;

namespace Takt.Compiler.Binding;

// The parts of a rewritten test that depend on types.
internal sealed partial class CodeBinder
{
    private BoundExpression BindTestComparison(TestComparison syntax)
    {
        var span = syntax.Span;
        var actual = BindValue(syntax.Actual);
        var expected = BindValue(syntax.Expected, Apparent(actual));
        if (actual.Type.IsError || expected.Type.IsError)
        {
            return new BoundError(span);
        }

        List<BoundStatement> effects = [];
        (actual, expected) = (Spill(actual, effects), Spill(expected, effects));
        if (Compare(span, BinaryOperator.Equal, actual, expected) is not { } isEqual)
        {
            Diagnostics.Error(TestSignatures.MisuseCode, span, $"AssertEqual cannot compare {actual.Type} with "
                + $"{expected.Type}. It takes two numbers, BOOLs, times, strings or enums.");
            return new BoundError(span);
        }

        syntax.Step.ActualType = KeepForReport(actual, TestState.Actual, effects);
        syntax.Step.ExpectedType = KeepForReport(expected, TestState.Expected, effects);
        return Fold.Sequence(span, effects, isEqual);
    }

    private TypeLayout KeepForReport(BoundExpression value, string global, List<BoundStatement> effects)
    {
        var span = value.Span;
        var type = value.Type is StringType text ? new StringType(text.IsWide, TestState.LongestText) : value.Type;
        var address = AddressOf(Bind(new SyntaxWriter(span).Name(global)), new PointerType(type));
        effects.Add(new BoundAssignment(span, new BoundDereference(span, type, address), value));
        return Apparent(value) is EnumType members && members.Size == type.Size
            ? Describe(members) with { Element = Describe(members.Base), EnumValues = members.Members }
            : Describe(type);

        static TypeLayout Describe(TypeSymbol type) => new(type.Name, type.Kind, type.Size);
    }

    private BoundExpression BindTestTruncation(TestTruncation syntax) => BindValue(syntax.Counter) switch
    {
        { Type.IsInteger: true } counter => Fold.Conversion(BindValue(syntax.Value), counter.Type),
        var other => WrongType(other, "The counter of FOR", "an integer variable"),
    };

    private BoundError MisplacedTestFunction(Identifier name)
    {
        Diagnostics.Error(TestSignatures.MisuseCode, name.Span, $"'{name}' can only be a statement of a test: in the "
            + "body or the EachScan action of a PROGRAM marked {attribute 'test'}.");
        return new(name.Span);
    }
}

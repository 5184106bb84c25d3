using Takt.Diagnostics;
using static Takt.Compiler.Syntax.Parsing.StParser;

namespace Takt.Compiler.Syntax.Parsing;

// Initial values, whose lists and repeat counts the grammar takes for expressions and calls.
internal sealed partial class TreeBuilder
{
    private ExpressionSyntax? InitialValue(InitialValueContext? node)
    {
        if (node is null || node.IsBroken)
        {
            return node is null ? null : new ErrorExpression(Span(node));
        }

        if (node.Start.Type == Equal)
        {
            errors.EqualsForAssignment(Span(node.Start));
        }

        _inInitialValue = true;
        var values = node.expression();
        var value = BareList(Span(values[0]).Through(Span(node)), [.. values.Select(Value)]);
        _inInitialValue = false;
        return value;
    }

    // Without its brackets, a list of one is a plain value.
    private ExpressionSyntax BareList(SourceSpan span, List<ExpressionSyntax> values)
    {
        ArrayInitializer array = new(span, [.. values.Select(Element)]);
        return array.Elements is [{ Count: null, Value: { } single }] ? single : array;
    }

    private ArrayInitializer ArrayOf(SourceSpan span, ExpressionContext[] values) =>
        new(span, [.. values.Select(value => Element(Value(value)))]);

    private ArrayElementSyntax Element(ExpressionSyntax value) => value switch
    {
        CallExpression { Target: IntegerLiteral or ParenthesizedExpression } repeat =>
            new(value.Span, repeat.Target, Repeated(repeat)),
        _ => new(value.Span, null, value),
    };

    private ExpressionSyntax? Repeated(CallExpression repeat) => repeat.Arguments switch
    {
        [] => null,
        [{ Name: null } single] => BareList(single.Span, [single.Value]),
        [{ Name: not null }, ..] fields when !fields.Any(field => field.IsOutput) => StructOf(repeat.Span, fields),
        _ => Misplaced(repeat.Span, "A count repeats one value, as in 3(0)."),
    };

    private static ArgumentSyntax AsArgument(ExpressionSyntax item) =>
        item is AssignmentExpression { Target: NameExpression member } field
            ? new(field.Span, member.Name, field.Value, false, false)
            : new(item.Span, null, item, false, false);

    /// <param name="items">The first has a name. One without goes on with the list of the member before it.</param>
    private StructInitializer StructOf(SourceSpan span, IEnumerable<ArgumentSyntax> items)
    {
        List<(Identifier Name, List<ExpressionSyntax> Values)> fields = [];
        foreach (var item in items)
        {
            if (item.Name is not null)
            {
                fields.Add((item.Name, []));
            }

            fields[^1].Values.Add(item.Value);
        }

        return new(span, [.. fields.Select(field => FieldOf(field.Name, field.Values))]);
    }

    private FieldInitializer FieldOf(Identifier name, List<ExpressionSyntax> values) =>
        new(name.Span.Through(values[^1].Span), name, BareList(values[0].Span.Through(values[^1].Span), values));
}

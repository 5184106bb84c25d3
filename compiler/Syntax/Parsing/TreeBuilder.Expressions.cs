using System.Collections.Immutable;
using Antlr4.Runtime;
using Antlr4.Runtime.Tree;
using Takt.Diagnostics;
using static Takt.Compiler.Syntax.Parsing.StParser;

namespace Takt.Compiler.Syntax.Parsing;

internal sealed partial class TreeBuilder
{
    // An upper bound on the depth of the tree above the expression in hand.
    private int _depth;

    // In an initial value, (x := 1) and [1, 2] are initialisers.
    private bool _inInitialValue;

    private static IToken TokenAt(ParserRuleContext node, int index) => ((ITerminalNode)node.children[index]).Symbol;

    private static (BinaryOperator Operator, int Precedence) OperatorOf(IToken token) => token.Type switch
    {
        Power => (BinaryOperator.Power, 8),
        Star => (BinaryOperator.Multiply, 7),
        Slash => (BinaryOperator.Divide, 7),
        MOD => (BinaryOperator.Modulo, 7),
        Plus => (BinaryOperator.Add, 6),
        Minus => (BinaryOperator.Subtract, 6),
        Less => (BinaryOperator.Less, 5),
        LessOrEqual => (BinaryOperator.LessOrEqual, 5),
        Greater => (BinaryOperator.Greater, 5),
        GreaterOrEqual => (BinaryOperator.GreaterOrEqual, 5),
        Equal => (BinaryOperator.Equal, 4),
        NotEqual => (BinaryOperator.NotEqual, 4),
        AND or Ampersand => (BinaryOperator.And, 3),
        AND_THEN => (BinaryOperator.AndThen, 3),
        XOR => (BinaryOperator.Xor, 2),
        OR => (BinaryOperator.Or, 1),
        _ => (BinaryOperator.OrElse, 1),
    };

    private static QualifiedName? AsQualifiedName(ExpressionSyntax expression) => expression switch
    {
        NameExpression name => new(name.Span, [name.Name]),
        MemberExpression member when AsQualifiedName(member.Target) is { } outer =>
            new(member.Span, outer.Parts.Add(member.Member)),
        _ => null,
    };

    private ExpressionSyntax Value(GrammarNode node)
    {
        if (node.IsBroken)
        {
            return new ErrorExpression(Span(node));
        }

        var levels = node is OperandContext ? node.ChildCount - 1 : node.ChildCount / 2;
        if (_depth + levels > SyntaxTree.MaxExpressionDepth)
        {
            errors.ExpressionTooLong(Span(node.Start));
            return new ErrorExpression(Span(node));
        }

        _depth += levels;
        var position = 0;
        var value = node switch
        {
            OperandContext operand => Operand(operand),
            ExpressionContext => Chain(node, ref position, 0),
            _ => Assignments(node),
        };
        _depth -= levels;
        return value;
    }

    private ExpressionSyntax ValueAt(GrammarNode node, int index) => Value((GrammarNode)node.children[index]);

    private ExpressionSyntax? OptionalValue(GrammarNode? node) => node is null ? null : Value(node);

    private ExpressionSyntax Assignments(GrammarNode node)
    {
        var value = ValueAt(node, node.ChildCount - 1);
        for (var i = node.ChildCount - 3; i >= 0; i -= 2)
        {
            var target = ValueAt(node, i);
            var kind = char.ToUpperInvariant(source.Text[TokenAt(node, i + 1).StartIndex]) switch
            {
                'S' => AssignmentOperator.Set,
                'R' => Span(TokenAt(node, i + 1)).Length == 2 ? AssignmentOperator.Reset : AssignmentOperator.Reference,
                '?' => AssignmentOperator.Attempt,
                _ => AssignmentOperator.Assign,
            };
            value = new AssignmentExpression(target.Span.Through(value.Span), target, kind, value);
        }

        return value;
    }

    // Precedence climbing: it recurses once for each level of precedence, however long the chain.
    private ExpressionSyntax Chain(GrammarNode node, ref int position, int weakest)
    {
        var left = ValueAt(node, position++);
        while (position < node.ChildCount && OperatorOf(TokenAt(node, position)) is var (kind, precedence)
            && precedence > weakest)
        {
            var sign = Span(TokenAt(node, position++));
            var right = Chain(node, ref position, precedence);
            left = new BinaryExpression(left.Span.Through(right.Span), left, kind, sign, right);
        }

        return left;
    }

    private ExpressionSyntax Operand(OperandContext node)
    {
        var signs = 0;
        while (node.children[signs] is ITerminalNode { Symbol.Type: Minus or Plus or NOT })
        {
            signs++;
        }

        var value = node.children[signs] switch
        {
            GlobalNameContext name => new GlobalNameExpression(Span(name), NameOf(name.Stop)),
            GroupContext group => Group(group),
            ListContext list when _inInitialValue => ArrayOf(Span(list), list.expression()),
            ListContext list => Misplaced(Span(list), "A list in [ ] may stand only as an initial value."),
            _ => Atom(TokenAt(node, signs)),
        };
        for (var i = signs + 1; i < node.ChildCount; i++)
        {
            value = Suffix(value, (SuffixContext)node.children[i]);
        }

        while (--signs >= 0)
        {
            var sign = TokenAt(node, signs);
            var kind = sign.Type switch
            {
                Minus => UnaryOperator.Negate,
                NOT => UnaryOperator.Not,
                _ => UnaryOperator.Plus,
            };
            value = new UnaryExpression(Span(sign).Through(value.Span), kind, value);
        }

        return value;
    }

    private ExpressionSyntax Atom(IToken token)
    {
        var span = Span(token);
        return token.Type switch
        {
            Name => new NameExpression(span, NameOf(token)),
            Integer => NumberLiterals.Integer(span, errors),
            Real => NumberLiterals.Real(span, errors),
            StParser.String => StringLiterals.Decode(span, errors),
            TRUE or FALSE => new BoolLiteral(span, token.Type == TRUE),
            Address => NumberLiterals.Address(span, errors),
            THIS => new ThisExpression(span),
            SUPER => new SuperExpression(span),
            _ => CalendarLiterals.Decode(span, errors),
        };
    }

    private ExpressionSyntax Suffix(ExpressionSyntax target, SuffixContext node)
    {
        var span = target.Span.Through(Span(node));
        return node.Start.Type switch
        {
            Dot when node.Stop.Type == Name => new MemberExpression(span, target, NameOf(node.Stop)),
            Dot => NumberLiterals.PartOf(target, Span(node.Stop), errors),
            OpenSquare => new IndexExpression(span, target, [.. node.expression().Select(Value)]),
            Caret => new DereferenceExpression(span, target),
            Hash => TypedLiteral(span, target, node),
            _ => new CallExpression(span, target, Arguments(node.arguments())),
        };
    }

    private ExpressionSyntax TypedLiteral(SourceSpan span, ExpressionSyntax prefix, SuffixContext node)
    {
        int? sign = node.ChildCount < 3 ? null : TokenAt(node, 1).Type == Minus ? -1 : 1;
        var literal = AsQualifiedName(prefix) is not { } type ? null
            : node.Stop.Type == Name && sign is null ? new EnumLiteral(span, type, NameOf(node.Stop))
            : NumberLiterals.Typed(span, type.Text.ToUpperInvariant(), sign, Atom(node.Stop));
        if (literal is null)
        {
            errors.BadTypedLiteral(span);
        }

        return literal ?? new ErrorExpression(span);
    }

    private ExpressionSyntax Group(GroupContext node)
    {
        var items = Array.ConvertAll(node.assignment(), Value);
        if (_inInitialValue && items.All(item => item is AssignmentExpression { Target: NameExpression }))
        {
            var fields = items.Cast<AssignmentExpression>()
                .Select(field => new FieldInitializer(field.Span, ((NameExpression)field.Target).Name, field.Value));
            return new StructInitializer(Span(node), [.. fields]);
        }

        return items.Length == 1 ? new ParenthesizedExpression(Span(node), items[0]) : Misplaced(
            Span(node),
            "A list in ( ) is a structure's initial value, such as (x := 1, y := 2). An array's is written [1, 2].");
    }

    private ImmutableArray<ArgumentSyntax> Arguments(ArgumentsContext? node)
    {
        if (node is null || node.IsBroken)
        {
            return [];
        }

        var arguments = ImmutableArray.CreateBuilder<ArgumentSyntax>();
        foreach (var argument in node.argument())
        {
            var (span, first) = (Span(argument), ValueAt(argument, 0));
            var isOutput = argument.link?.Type == Arrow;
            var pin = isOutput && first is UnaryExpression { Operator: UnaryOperator.Not } not ? not.Operand : first;
            if (argument.link is null)
            {
                arguments.Add(new(span, null, first, false, false));
            }
            else if (pin is not NameExpression name || argument.link.Type == StParser.Range)
            {
                var error = Misplaced(span, "An argument is a value, 'input := value' or 'output => variable'.");
                arguments.Add(new(span, null, error, false, false));
            }
            else if (argument.ChildCount == 3)
            {
                arguments.Add(new(span, name.Name, ValueAt(argument, 2), isOutput, !ReferenceEquals(pin, first)));
            }
        }

        return arguments.DrainToImmutable();
    }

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
        var array = ArrayOf(Span(values[0]).Through(Span(node)), values);
        _inInitialValue = false;
        return array.Elements is [{ Count: null, Value: var single }] ? single : array;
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
        [{ Name: null } single] => single.Value,
        var fields when fields.All(field => field is { Name: not null, IsOutput: false }) => new StructInitializer(
            repeat.Span, [.. fields.Select(field => new FieldInitializer(field.Span, field.Name!, field.Value))]),
        _ => Misplaced(repeat.Span, "A count repeats one value, as in 3(0)."),
    };

    private ErrorExpression Misplaced(SourceSpan span, string rule)
    {
        errors.Misplaced(span, rule);
        return new(span);
    }
}

using System.Collections.Immutable;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// Initial values. What is constant becomes part of the memory image; the rest becomes statements that run first.
internal sealed partial class CodeBinder
{
    private const int MostComputedRepeats = 4096;

    /// <summary>Stands for an initial value that has been reported as wrong, so that its uses stay quiet.</summary>
    private static readonly InitialValue Unknown = new UnknownValue();

    private sealed record UnknownValue : InitialValue;

    /// <summary>Returns the constant part, and adds the rest to the variable's start-up statements.</summary>
    public InitialValue? BindInitialValue(VariableDefinition definition)
    {
        var (span, syntax) = (definition.Name.Span, definition.Syntax);
        var variable = table.VariableOf(definition);
        var place = Access(span, variable, null);
        place = variable.Type == definition.Type ? place : new BoundDereference(span, definition.Type, place);
        if (!syntax.InitArguments.IsEmpty && !definition.Type.IsError && !table.NeedsStartup(definition.Type))
        {
            Diagnostics.NoInitMethod(syntax.InitArguments[0].Span, definition.Type);
        }

        if (syntax.ElementArguments.IsEmpty)
        {
            Construct(place, syntax.InitArguments, definition.Startup);
        }
        else if (place.Type is ArrayType array)
        {
            ConstructEach(place, array, syntax, definition.Startup);
        }

        return syntax.Initializer is null
            ? null
            : BindInitializer(syntax.Initializer, place, definition.Startup, isRepeated: definition.Startup.Count > 0);
    }

    public InitialValue? BindConstantInitializer(ExpressionSyntax syntax, TypeSymbol type)
    {
        List<BoundStatement> computed = [];
        var value = BindInitializer(syntax, Temporary(syntax.Span, type), computed, isRepeated: false);
        if (computed.Count > 0)
        {
            Diagnostics.NotConstant(computed[0].Span, "This value", "a constant");
        }

        return value;
    }

    private void ConstructEach(
        BoundExpression place, ArrayType array, VariableDeclaration syntax, List<BoundStatement> statements)
    {
        var (span, lists) = (syntax.Type.Span, syntax.ElementArguments);
        if (!table.NeedsStartup(array))
        {
            Diagnostics.NoInitMethod(span, array.Element);
        }
        else if (lists.Length != array.Count)
        {
            Diagnostics.MisplacedDeclaration(
                span, $"This array has {array.Count} elements, and {lists.Length} lists of inputs for FB_init.");
            return;
        }

        var flat = new BoundView(span, new ArrayType(array.Element, [new(0, array.Count - 1)]), place, 0);
        foreach (var (i, arguments) in lists.Index())
        {
            Construct(
                new BoundElement(span, flat, [Fold.Integer(span, ElementaryType.DInt, i)]), arguments, statements);
        }
    }

    /// <summary>The statements that give one instance's variable the initial value from VAR_CONFIG.</summary>
    public List<BoundStatement> BindConfiguredValue(QualifiedName path, TypeSymbol declared, ExpressionSyntax? value)
    {
        List<BoundStatement> statements = [];
        var place = BindOperand(path.Parts.Skip(1).Take(SyntaxTree.MaxNesting).Aggregate<Identifier, ExpressionSyntax>(
            new NameExpression(path.Parts[0].Span, path.Parts[0]),
            (outer, part) => new MemberExpression(outer.Span.Through(part.Span), outer, part)));
        if (!IsPlace(place) || VariableAt(place)?.Has(Layout.VariableTraits.Constant) != false)
        {
            WrongType(place, "What VAR_CONFIG names", "a variable of an instance");
        }
        else if (!declared.IsError && !TypeRules.AreSame(place.Type, declared))
        {
            WrongType(place, "What VAR_CONFIG names", $"of the type given here, {declared}");
        }
        else if (value is not null)
        {
            BindInitializer(value, place, statements, isRepeated: true);
        }

        return statements;
    }

    // Runs what an instance needs: its members' own start-up, then FB_init from the eldest ancestor down.
    private void Construct(
        BoundExpression place, ImmutableArray<ArgumentSyntax> arguments, List<BoundStatement> statements)
    {
        var span = place.Span;
        if (!table.NeedsStartup(place.Type))
        {
            return;
        }

        if (place.Type is ArrayType array)
        {
            var counter = Temporary(span, ElementaryType.DInt);
            var flat = new BoundView(span, new ArrayType(array.Element, [new(1, array.Count)]), place, 0);
            var (one, last) = (Fold.Integer(span, counter.Type, 1), Fold.Integer(span, counter.Type, array.Count));
            List<BoundStatement> body = [];
            Construct(new BoundElement(span, flat, [counter]), arguments, body);
            statements.Add(new BoundFor(span, counter, one, last, one, new(span, body)));
            return;
        }

        var type = table.DefinitionOf(place.Type);
        if (type.Startup is { } startup)
        {
            table.Calls.Add(routine, startup, span);
            statements.Add(new BoundEvaluation(span, new BoundCall(span, startup, place, [])));
        }

        var methods = SymbolTable.Lineage(type).Select(block => block.Members.Values.GetValueOrDefault("FB_init"))
            .OfType<RoutineDefinition>().ToList();
        if (methods is [.., var own])
        {
            CallInitMethods(place, own, methods, arguments, statements);
        }
    }

    private void CallInitMethods(
        BoundExpression instance,
        RoutineDefinition own,
        List<RoutineDefinition> methods,
        ImmutableArray<ArgumentSyntax> arguments,
        List<BoundStatement> statements)
    {
        var span = instance.Span;
        var pins = own.Pins.Where(pin => !pin.Name.Is("bInitRetains") && !pin.Name.Is("bInCopyCode")).ToList();
        var match = Match(
            span, table.SymbolOf(own).Name, own.Scope, pins, arguments, needsInOuts: true, needsInputs: true);
        var given = match.Pins.ToDictionary(
            pair => pair.Pin.Name.Text,
            pair => BindArgument(pair.Pin, pair.Argument.Value).ConvertAll(value => Spill(value, statements)),
            StringComparer.OrdinalIgnoreCase);
        foreach (var method in methods)
        {
            table.SymbolOf(method);
            List<BoundExpression> values = [];
            foreach (var pin in method.Pins)
            {
                var stored = table.VariableOf(pin).Type;
                if (given.TryGetValue(pin.Name.Text, out var passed) && pin.Section != SectionKind.Output)
                {
                    values.AddRange(passed.Skip(1).Prepend(method == own ? passed[0] : Coerce(passed[0], stored)));
                }
                else if (pin.Section != SectionKind.Input || pin.Type is OpenArrayType)
                {
                    Diagnostics.InOutMissing(span, method.Symbol!.Name, pin.Name.Text);
                }
                else
                {
                    values.Add(pin.Name.Is("bInitRetains")
                        ? Coerce(Fold.Bool(span, true), stored)
                        : table.DefaultOf(pin, span));
                }
            }

            table.Calls.Add(routine, table.Use(method), span);
            statements.Add(new BoundEvaluation(span, new BoundCall(span, method.Symbol!, instance, values)));
        }
    }

    /// <param name="isRepeated">
    /// Start-up code runs over the image, so even constants are assigned again after it.
    /// </param>
    private InitialValue? BindInitializer(
        ExpressionSyntax syntax, BoundExpression place, List<BoundStatement> computed, bool isRepeated)
    {
        var type = place.Type;
        switch (syntax)
        {
            case ArrayInitializer or StructInitializer when type.IsError:
                return Unknown;
            case ArrayInitializer elements when type is ArrayType array:
                return BindElements(elements, place, array, computed, isRepeated);
            case StructInitializer fields when type is CompositeType:
                return BindFields(fields, place, computed, isRepeated);
            case ArrayInitializer or StructInitializer:
                Diagnostics.WrongInitializer(syntax.Span, type);
                return Unknown;
            case not (NameExpression or MemberExpression or IndexExpression or ErrorExpression or DereferenceExpression)
                when type is ArrayType array && !IsFunctionCall(syntax):
                // Without brackets, a list of one looks like a plain value.
                return BindElements(
                    new(syntax.Span, [new(syntax.Span, null, syntax)]), place, array, computed, isRepeated);
        }

        var value = type is PointerType { IsImplicit: true } reference
            ? Refer(BindOperand(syntax), reference)
            : BindAs(syntax, type);
        if (value.Type.IsError)
        {
            return Unknown;
        }

        if (value is not BoundLiteral && !isRepeated && type is not BlockType && LayersOf(value) is [var whole])
        {
            return SpeltOut(value.Type, whole);
        }

        if (value is not BoundLiteral || isRepeated)
        {
            computed.Add(new BoundAssignment(syntax.Span, place, value));
        }

        return (value as BoundLiteral)?.Value;
    }

    private bool IsFunctionCall(ExpressionSyntax syntax) => syntax is CallExpression call && !IsRepetition(call);

    // `N(0)` reads as a call, but repeats a value if N is a constant.
    private bool IsRepetition(CallExpression call) =>
        call is { Target: NameExpression count, Arguments: [] or [{ Name: null }] }
        && scope.FindValue(count.Name.Text) is VariableDefinition { IsConstant: true };

    private ArrayValue BindElements(
        ArrayInitializer syntax, BoundExpression place, ArrayType array, List<BoundStatement> computed, bool isRepeated)
    {
        List<(int Count, InitialValue? Value)> runs = [];
        var flat = new BoundView(place.Span, new ArrayType(array.Element, [new(0, array.Count - 1)]), place, 0);
        var filled = 0;
        foreach (var element in Flatten(syntax, array))
        {
            var (countSyntax, valueSyntax) = element is { Count: null, Value: CallExpression call }
                && IsRepetition(call)
                ? (call.Target, call.Arguments.FirstOrDefault()?.Value)
                : (element.Count, element.Value);
            var count = countSyntax is null
                ? 1
                : (int)(BindConstant(countSyntax, 0, int.MaxValue, "A repeat count") ?? 0);
            if (count > array.Count - filled)
            {
                Diagnostics.TooManyValues(element.Span, array);
                break;
            }

            InitialValue? value = null;
            for (var i = 0; i < count && valueSyntax is not null; i++)
            {
                var before = computed.Count;
                var target = new BoundElement(
                    element.Span, flat, [Fold.Integer(element.Span, ElementaryType.DInt, filled + i)]);
                value = BindInitializer(valueSyntax, target, computed, isRepeated);
                if (computed.Count == before)
                {
                    break;
                }

                if (i > 0 && computed.Count > MostComputedRepeats)
                {
                    Diagnostics.NotConstant(
                        valueSyntax.Span, $"A value repeated more than {MostComputedRepeats} times", "a constant");
                    break;
                }
            }

            runs.Add((count, value));
            filled += count;
        }

        return new(runs);
    }

    // The rows of a multi-dimensional array may have brackets of their own; a short row is filled up.
    private IEnumerable<ArrayElementSyntax> Flatten(ArrayInitializer syntax, ArrayType array)
    {
        if (array.Dimensions.Count == 1 || array.Element is ArrayType)
        {
            return syntax.Elements;
        }

        var row = new ArrayType(array.Element, [.. array.Dimensions.Skip(1)]);
        return syntax.Elements.SelectMany(element =>
        {
            if (element is not { Count: null, Value: ArrayInitializer inner })
            {
                return [element];
            }

            var values = Flatten(inner, row).ToList();
            var missing = row.Count - values.Sum(value =>
                value.Count is null ? 1 : (long)(BindConstant(value.Count, 0, int.MaxValue, "A repeat count") ?? 0));
            if (missing < 0)
            {
                Diagnostics.TooManyValues(inner.Span, row);
                return [];
            }

            return values.Append(new(inner.Span, new IntegerLiteral(inner.Span, missing, null, false), null));
        });
    }

    private StructValue BindFields(
        StructInitializer syntax, BoundExpression place, List<BoundStatement> computed, bool isRepeated)
    {
        List<(VariableSymbol Member, InitialValue Value)> members = [];
        HashSet<Definition> given = [];
        foreach (var field in syntax.Fields)
        {
            var (span, member) = (field.Name.Span, FindMember(place.Type, field.Name));
            if (member is not null && !given.Add(member))
            {
                Diagnostics.PinGivenTwice(span, member.Name.Text);
            }
            else if (member is PropertyDefinition)
            {
                computed.Add(
                    BindAssignment(field.Span, Refer(span, member, place), AssignmentOperator.Assign, field.Value));
            }
            else if (member is VariableDefinition { IsConstant: false } definition
                && TypeOf(definition) is not OpenArrayType
                && table.VariableOf(definition) is { Storage: Storage.Member } variable
                && (scope.IsLibrary || !variable.Has(Layout.VariableTraits.ReadOnly)))
            {
                if (BindInitializer(field.Value, Access(span, variable, place), computed, isRepeated) is { } value)
                {
                    members.Add((variable, value));
                }
            }
            else if (member is not null)
            {
                Diagnostics.NotAssignable(span, "an instance cannot have its own value for it");
            }
        }

        return new(members);
    }
}

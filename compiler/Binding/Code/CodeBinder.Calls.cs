using System.Collections.Immutable;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// Calls of functions, methods and blocks.
internal sealed partial class CodeBinder
{
    private BoundExpression BindCall(CallExpression syntax, TypeSymbol? expected)
    {
        var span = syntax.Span;
        syntax = WithoutLibraryName(syntax);
        var target = BindCallee(syntax.Target);
        switch (target)
        {
            case null:
                return BindStandardCall(syntax, ((NameExpression)syntax.Target).Name, expected);
            case RoutineReference callee:
                return BindRoutineCall(span, callee, syntax.Arguments);
            case { Type: BlockType }:
                Diagnostics.BlockCallAsValue(span, target.Span);
                BindBlockCall(target.Span, target, syntax.Arguments);
                return new BoundError(span);
            default:
                return NotCallable(target, syntax.Arguments);
        }
    }

    // `Tc2_Standard.LEN(s)` is LEN: the standard functions are no members of any namespace here.
    private static CallExpression WithoutLibraryName(CallExpression syntax) =>
        syntax.Target is MemberExpression { Target: NameExpression library, Member: var function }
        && SymbolTable.LibraryNames.Contains(library.Name.Text, StringComparer.OrdinalIgnoreCase)
        && IsStandardFunction(function.Text)
            ? syntax with { Target = new NameExpression(function.Span, function) }
            : syntax;

    private BoundStatement BindCallStatement(CallExpression syntax)
    {
        syntax = WithoutLibraryName(syntax);
        var target = BindCallee(syntax.Target);
        return target?.Type is BlockType
            ? BindBlockCall(target.Span, target, syntax.Arguments)
            : new BoundEvaluation(syntax.Span, target switch
            {
                null => BindStandardCall(syntax, ((NameExpression)syntax.Target).Name, null),
                RoutineReference callee => BindRoutineCall(syntax.Span, callee, syntax.Arguments),
                _ => NotCallable(target, syntax.Arguments),
            });
    }

    // Null for a standard function. A variable that cannot be called hides nothing, so `max := MAX(a, b)` works.
    private BoundExpression? BindCallee(ExpressionSyntax syntax)
    {
        if (syntax is not NameExpression { Name: var name })
        {
            var target = syntax is SuperExpression ? BindSelf(syntax) : Bind(syntax);
            return target is PropertyReference property ? ReadProperty(property) : target;
        }

        if (FindCallable(name) is { } found)
        {
            return Refer(name.Span, found, null);
        }

        return IsStandardFunction(name.Text) ? null
            : (scope.FindValue(name.Text) ?? scope.FindType(name.Text)) is { } other ? Refer(name.Span, other, null)
            : Testing.TestSignatures.Find(name) is not null ? MisplacedTestFunction(name)
            : UnknownName(name, VisibleNames(scope).Concat(StandardFunctions.Keys).Concat(ConversionNames));
    }

    private Definition? FindCallable(Identifier name) => scope.FindValue(name.Text, candidate => candidate switch
    {
        VariableDefinition variable =>
            TypeOf(variable) is BlockType or PointerType { IsReference: true, Target: BlockType } or { IsError: true },
        _ => candidate is RoutineDefinition,
    });

    private BoundError NotCallable(BoundExpression target, ImmutableArray<ArgumentSyntax> arguments)
    {
        if (target is NameReference { Definition: TypeDefinition type })
        {
            Diagnostics.TypeAsInstance(target.Span, table.TypeOf(type));
        }
        else if (!target.Type.IsError)
        {
            Diagnostics.NotCallable(target.Span, target.Type);
        }

        CheckOnly(arguments);
        return new(target.Span);
    }

    // Finds the mistakes in arguments that have no pin. A bare enum member cannot be judged without one.
    private void CheckOnly(IEnumerable<ArgumentSyntax> arguments)
    {
        foreach (var argument in arguments.Where(argument => !IsBareMember(argument.Value)))
        {
            Bind(argument.Value);
        }
    }

    public BoundStatement BindBlockCall(
        SourceSpan span, BoundExpression instance, ImmutableArray<ArgumentSyntax> arguments)
    {
        var block = table.DefinitionOf(instance.Type);
        if (VariableAt(instance) is { } variable)
        {
            table.Usage.NoteCall(variable, span, _conditionDepth > 0);
        }

        // SUPER^() goes on with the in-outs that the derived block was given.
        var match = Match(span, block.Name.Text, block.Members, SymbolTable.PinsOf(block), arguments,
            needsInOuts: instance is not BoundThis);
        List<BoundStatement> statements = [], call = [];
        var asWritten = instance;
        instance = arguments.IsEmpty ? AsPlace(instance) : Pin(AsPlace(instance), statements);
        var enable = BindEnable(match, statements);
        foreach (var (pin, argument) in match.Pins.Where(pair => pair.Pin.Section != SectionKind.Output))
        {
            var targets = pin.Type is OpenArrayType
                ? pin.Companions.Prepend(table.VariableOf(pin))
                : [table.VariableOf(pin)];
            call.AddRange(targets.Zip(BindArgument(pin, argument.Value), (target, value) =>
                new BoundAssignment(argument.Span, Access(argument.Span, target, instance), value)));
        }

        table.NoteNativeCall(span, block, call);
        var body = Invoke(span, block.Body!, instance, []);
        NoteMotionCall(span, body, asWritten, InputsAmong(call));
        call.Add(new BoundEvaluation(span, body));
        foreach (var (pin, argument) in match.Pins.Where(pair => pair.Pin.Section == SectionKind.Output))
        {
            call.Add(BindOutput(argument, BindVariable(argument.Value.Span, pin, instance)));
        }

        Enable(match, enable, call, statements);
        return statements is [var only] ? only : new BoundBlock(span, statements);
    }

    private BoundExpression BindRoutineCall(
        SourceSpan span, RoutineReference callee, ImmutableArray<ArgumentSyntax> arguments)
    {
        var definition = callee.Routine;
        var symbol = table.SymbolOf(definition);
        List<VariableDefinition> pins = [.. definition.Pins];
        var match = Match(
            callee.Span, symbol.Name, definition.Scope, pins, arguments, needsInOuts: true, needsInputs: true);
        var given = match.Pins.ToDictionary(pair => pair.Pin, pair => pair.Argument);
        List<BoundStatement> effects = [], outputs = [];
        List<BoundExpression> values = [];
        var enable = BindEnable(match, effects);
        foreach (var pin in pins)
        {
            var argument = given.GetValueOrDefault(pin);
            if (pin.Section != SectionKind.Output)
            {
                values.AddRange(argument is not null ? BindArgument(pin, argument.Value)
                    : pin.Section == SectionKind.InOut || pin.Type is OpenArrayType ? [new BoundError(span)]
                    : [OmittedInput(pin, span)]);
                continue;
            }

            var output = Temporary(argument?.Value.Span ?? span, pin.Type);
            values.Add(AddressOf(output, table.VariableOf(pin).Type));
            outputs.AddRange(argument is null ? [] : [BindOutput(argument, output)]);
        }

        var call = Invoke(span, definition, callee.Instance, values);
        NoteMotionCall(callee.Span, call, callee.Instance, symbol.Parameters.Zip(values));
        if (outputs.Count == 0 && enable is null && match.EnableOut is null)
        {
            return Follow(call);
        }

        var hasResult = call.Type != SpecialType.Void && !call.Type.IsError;
        BoundExpression result = hasResult ? Temporary(span, call.Type) : Fold.Bool(span, true);
        if (enable is not null && hasResult)
        {
            effects.Add(new BoundAssignment(span, result, table.DefaultOf(call.Type, null, span)));
        }

        outputs.Insert(0, hasResult ? new BoundAssignment(span, result, call) : new BoundEvaluation(span, call));
        Enable(match, enable, outputs, effects);
        return hasResult ? Follow(new BoundSequence(span, effects, result)) : new EffectsOnly(span, effects);
    }

    private static IEnumerable<(VariableSymbol Pin, BoundExpression Value)> InputsAmong(List<BoundStatement> call) =>
        from input in call.OfType<BoundAssignment>()
        let pin = VariableAt(input.Target)
        where pin is not null
        select (pin, input.Value);

    private void NoteMotionCall(
        SourceSpan span,
        BoundExpression invocation,
        BoundExpression? instance,
        IEnumerable<(VariableSymbol Pin, BoundExpression Value)> arguments)
    {
        if (invocation is BoundCall call && instance is not null)
        {
            table.Motion.Note(call, new(span, routine, call.Routine, instance, MotionChecks.AxesAmong(arguments))
            {
                ConditionDepth = _conditionDepth,
            });
        }
    }

    private BoundExpression Invoke(
        SourceSpan span, RoutineDefinition callee, BoundExpression? instance, List<BoundExpression> arguments)
    {
        // An assignment leaves its target's tag alone, so the copy of a derived block's base part is a base.
        arguments = arguments.ConvertAll(value => value.Type is BlockType { Tag: not 0 } ? Copy(value) : value);

        // Only a reference, or THIS, can stand for a block derived from its own type; SUPER names the base itself.
        var isOpen = instance is BoundDereference || (instance is BoundThis && instance.Type == scope.Owner?.Type);
        if (isOpen && SymbolTable.IsOverridden(callee, table.DefinitionOf(instance!.Type)))
        {
            return new BoundCall(span, table.UseVirtually(callee), instance, arguments, IsVirtual: true);
        }

        if (callee.IsAbstract && instance is BoundThis)
        {
            return Error(span, Diagnostics.AbstractCall);
        }

        if (instance is not null && callee != callee.Owner!.Body)
        {
            NoteUse(instance);
        }

        table.Calls.Add(routine, table.Use(callee), span);
        return new BoundCall(span, callee.Symbol!, instance, arguments);
    }

    /// <summary>One value for the pin, or for an ARRAY[*] its address and then its bounds.</summary>
    private List<BoundExpression> BindArgument(VariableDefinition pin, ExpressionSyntax syntax)
    {
        var stored = table.VariableOf(pin).Type;
        var isConstant = pin.Qualifiers.HasFlag(SectionQualifiers.Constant);
        if (stored is not PointerType { IsImplicit: true } pointer)
        {
            return [BindAs(syntax, stored)];
        }

        var value = BindOperand(syntax, isConstant ? pin.Type : null);
        if (pin.Type is not OpenArrayType open)
        {
            return [StringReaches.AppliesTo(pin) ? ReferToText(value, pin) : Refer(value, pointer, isConstant)];
        }

        switch (value)
        {
            case OpenArrayReference passedOn when TypeRules.AreSame(value.Type, open):
                return [passedOn.Pointer, .. passedOn.Bounds];
            case { Type: ArrayType array } when array.Dimensions.Count == open.Rank
                && TypeRules.AreSame(array.Element, open.Element):
                var address = Refer(value, PointerType.InOut(array), isConstant || pin.Section == SectionKind.Input);
                return [Fold.Conversion(address, pointer), .. array.Dimensions
                    .SelectMany(bounds => new[] { bounds.Low, bounds.High })
                    .Select(bound => Fold.Integer(value.Span, ElementaryType.DInt, bound))];
            default:
                return [WrongType(value, $"'{pin.Name}'", open.Name)];
        }
    }

    private BoundExpression ReferToText(BoundExpression value, VariableDefinition pin)
    {
        var origin = ConstantTextPinAt(value);
        value = AsWholeText(value);
        if (value.Type is StringType given && given.Kind == pin.Type.Kind)
        {
            table.Reaches.NoteArgument(pin, given, origin);
        }

        return Refer(value, (PointerType)table.VariableOf(pin).Type, isConstant: true);
    }

    private BoundStatement BindOutput(ArgumentSyntax argument, BoundExpression value) =>
        Assign(argument.Span, Bind(argument.Value), argument.IsNegated ? Invert(value.Span, value, null) : value);

    private BoundExpression? BindEnable(MatchedArguments match, List<BoundStatement> effects) =>
        match.Enable is null ? null : Spill(BindAs(match.Enable.Value, ElementaryType.Bool), effects);

    // With EN FALSE nothing is called, and ENO is FALSE.
    private void Enable(
        MatchedArguments match, BoundExpression? enable, List<BoundStatement> call, List<BoundStatement> effects)
    {
        if (match.EnableOut is { } output)
        {
            call.Add(BindOutput(output, Fold.Bool(output.Value.Span, true)));
        }

        if (enable is null)
        {
            effects.AddRange(call);
            return;
        }

        var eno = match.EnableOut ?? match.Pins.Find(pair => pair.Pin.Name.Is("ENO")).Argument;
        effects.Add(When(enable, call) with
        {
            Else = eno is null ? null : new(eno.Span, [BindOutput(eno, Fold.Bool(eno.Value.Span, false))]),
        });
    }
}

using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// The table of standard functions, and how a call finds its arguments in it.
internal sealed partial class CodeBinder
{
    private const int MostArguments = 256;

    private static readonly Dictionary<string, StandardFunction> StandardFunctions = ListStandardFunctions();

    /// <param name="Name">In upper case.</param>
    private sealed record StandardCall(SourceSpan Span, string Name, ExpressionSyntax[] Arguments, TypeSymbol? Expected)
    {
        public string Argument => $"An argument of {Name}";
    }

    /// <param name="Pins">
    /// Where the last is followed by "...", more may follow, with rising numbers. An input that ends in "?" and an
    /// output, which ends in "=>", may be left out; the argument is then null.
    /// </param>
    private sealed record StandardFunction(string Pins, Func<CodeBinder, StandardCall, BoundExpression> Bind);

    private static IEnumerable<string> ConversionNames => ElementaryType.ByName.Keys.Append("STRING").SelectMany(to =>
        ElementaryType.ByName.Keys.Append("STRING").Select(from => $"{from}_TO_{to}").Append($"TO_{to}"));

    private static Dictionary<string, StandardFunction> ListStandardFunctions()
    {
        Dictionary<string, StandardFunction> functions = new(StringComparer.OrdinalIgnoreCase)
        {
            ["ABS"] = new("IN", (binder, call) => binder.BindAbs(call)),
            ["EXPT"] = new("IN1 IN2", (binder, call) => binder.BindExpt(call)),
            ["TRUNC"] = new("IN", (binder, call) => binder.BindTrunc(call, null, null)),
            ["MOVE"] = new("IN", (binder, call) => binder.BindValue(call.Arguments[0], call.Expected)),
            ["NOT"] = new("IN", (binder, call) =>
                binder.Invert(call.Span, binder.BindValue(call.Arguments[0], call.Expected), call.Expected)),
            ["SEL"] = new("G IN0 IN1", (binder, call) => binder.BindSel(call)),
            ["MUX"] = new("K IN0 IN1 ...", (binder, call) => binder.BindMux(call)),
            ["MIN"] = new("IN1 IN2 ...", (binder, call) => binder.BindExtreme(call, _ => Intrinsic.Min)),
            ["MAX"] = new("IN1 IN2 ...", (binder, call) => binder.BindExtreme(call, _ => Intrinsic.Max)),
            ["LIMIT"] = new(
                "MN IN MX", (binder, call) => binder.BindExtreme(call, i => i == 1 ? Intrinsic.Max : Intrinsic.Min)),
            ["CONCAT"] = new("IN1 IN2 ...", (binder, call) => binder.BindConcat(call)),
            ["TIME"] = new("", (binder, call) => binder.Cast(Clock(call), ElementaryType.Time)),
            ["LTIME"] = new("", (_, call) => Clock(call)),
            ["ADR"] = new("IN", (binder, call) => binder.BindAddress(call)),
            ["REF"] = new("IN", (binder, call) => binder.BindAddress(call)),
            ["SIZEOF"] = new("IN", (binder, call) => binder.BindSizeOf(call)),
            ["XSIZEOF"] = new("IN", (binder, call) => binder.BindSizeOf(call)),
            ["LOWER_BOUND"] = new("ARR DIM", (binder, call) => binder.BindArrayBound(call, isUpper: false)),
            ["UPPER_BOUND"] = new("ARR DIM", (binder, call) => binder.BindArrayBound(call, isUpper: true)),
            ["IS_VALID"] = new("IN", (binder, call) => binder.BindIsValid(call)),
            ["__ISVALIDREF"] = new("IN", (binder, call) => binder.BindIsValidReference(call)),
            ["__QUERYINTERFACE"] = new("IN OUT", (binder, call) => binder.BindQuery(call)),
            ["__QUERYPOINTER"] = new("IN OUT", (binder, call) => binder.BindQuery(call)),
        };
        for (var function = Intrinsic.Sqrt; function <= Intrinsic.Atan2; function++)
        {
            var math = function;
            if (math != Intrinsic.Truncate)
            {
                Add(math.ToString(), math == Intrinsic.Atan2 ? "Y X" : "IN",
                    (binder, call) => binder.BindMath(call, math));
            }
        }

        foreach (var (name, shift) in new[]
        {
            ("SHL", Intrinsic.ShiftLeft), ("SHR", Intrinsic.ShiftRight), ("ROL", Intrinsic.RotateLeft),
            ("ROR", Intrinsic.RotateRight),
        })
        {
            Add(name, "IN N", (binder, call) => binder.BindShift(call, shift));
        }

        foreach (var (name, pins, function) in new[]
        {
            ("LEN", "IN", Intrinsic.Length), ("LEFT", "IN L", Intrinsic.Left), ("RIGHT", "IN L", Intrinsic.Right),
            ("MID", "IN L P", Intrinsic.Mid), ("INSERT", "IN1 IN2 P", Intrinsic.Insert),
            ("DELETE", "IN L P", Intrinsic.Delete),
            ("REPLACE", "IN1 IN2 L P", Intrinsic.Replace), ("FIND", "IN1 IN2", Intrinsic.Find),
        })
        {
            Add(name, pins, (binder, call) => binder.BindStringFunction(call, function));
            functions["W" + name] = functions[name];
        }

        functions["WCONCAT"] = functions["CONCAT"];
        foreach (var (names, op) in new[]
        {
            ("ADD ADD_TIME ADD_LTIME ADD_TOD_TIME ADD_LTOD_LTIME ADD_DT_TIME ADD_LDT_LTIME", BinaryOperator.Add),
            ("SUB SUB_TIME SUB_LTIME SUB_DATE_DATE SUB_LDATE_LDATE SUB_TOD_TIME SUB_LTOD_LTIME",
                BinaryOperator.Subtract),
            ("SUB_TOD_TOD SUB_LTOD_LTOD SUB_DT_TIME SUB_LDT_LTIME SUB_DT_DT SUB_LDT_LDT", BinaryOperator.Subtract),
            ("MUL MUL_TIME MUL_LTIME MULTIME", BinaryOperator.Multiply),
            ("DIV DIV_TIME DIV_LTIME DIVTIME", BinaryOperator.Divide),
            ("MOD", BinaryOperator.Modulo), ("AND", BinaryOperator.And), ("OR", BinaryOperator.Or),
            ("XOR", BinaryOperator.Xor),
            ("EQ", BinaryOperator.Equal), ("NE", BinaryOperator.NotEqual), ("LT", BinaryOperator.Less),
            ("LE", BinaryOperator.LessOrEqual), ("GT", BinaryOperator.Greater), ("GE", BinaryOperator.GreaterOrEqual),
        })
        {
            var isPair =
                op is BinaryOperator.Subtract or BinaryOperator.Divide or BinaryOperator.Modulo
                    or BinaryOperator.NotEqual;
            foreach (var name in names.Split(' '))
            {
                Add(name, isPair ? "IN1 IN2" : "IN1 IN2 ...", (binder, call) => binder.BindOperatorCall(call, op));
            }
        }

        AddCalendarFunctions(functions);
        AddEncodingFunctions(functions);
        return functions;

        void Add(string name, string pins, Func<CodeBinder, StandardCall, BoundExpression> bind) =>
            functions[name.ToUpperInvariant()] = new(pins, bind);
    }

    private static BoundExpression Clock(StandardCall call) =>
        Fold.Call(call.Span, ElementaryType.LTime, Intrinsic.Clock);

    private static bool IsStandardFunction(string name) => FindStandardFunction(name) is not null;

    // Conversions are named X_TO_Y, TO_Y, X_TRUNC_Y and TRUNC_Y.
    private static StandardFunction? FindStandardFunction(string name)
    {
        if (StandardFunctions.TryGetValue(name, out var function))
        {
            return function;
        }

        foreach (var verb in (ReadOnlySpan<string>)["_TO_", "_TRUNC_"])
        {
            if (("_" + name.ToUpperInvariant()).Split(verb) is not [var prefix, var suffix]
                || TypeNamed(suffix) is not { } target)
            {
                continue;
            }

            var source = prefix.Length == 0 ? null : TypeNamed(prefix[1..]);
            if (source is not null || prefix is "" or "_ANY" or "_ANY_NUM")
            {
                return verb == "_TO_" ? new("IN", (binder, call) => binder.BindConversion(call, source, target))
                    : target.IsInteger ? new("IN", (binder, call) => binder.BindTrunc(call, source, target))
                    : null;
            }
        }

        return FindBcdConversion(name);
    }

    private static TypeSymbol? TypeNamed(string name) => name.ToUpperInvariant() switch
    {
        "STRING" => new StringType(isWide: false, StringType.DefaultCapacity),
        "WSTRING" => new StringType(isWide: true, StringType.DefaultCapacity),
        _ => ElementaryType.ByName.GetValueOrDefault(name),
    };

    private BoundExpression BindStandardCall(CallExpression syntax, Identifier name, TypeSymbol? expected)
    {
        var function = FindStandardFunction(name.Text)!;
        var callee = name.Text.ToUpperInvariant();
        MatchedArguments control = new();
        List<ArgumentSyntax> arguments = [];
        foreach (var argument in syntax.Arguments)
        {
            if (argument.Name?.Is(argument.IsOutput ? "ENO" : "EN") == true)
            {
                _ = argument.IsOutput ? control.EnableOut = argument : control.Enable = argument;
            }
            else
            {
                arguments.Add(argument);
            }
        }

        if (Order(name.Span, callee, function.Pins, arguments) is not { } ordered)
        {
            CheckOnly(syntax.Arguments);
            return new BoundError(syntax.Span);
        }

        var result = function.Bind(this, new(syntax.Span, callee, ordered, expected)) with { Span = syntax.Span };
        if (arguments.Count == syntax.Arguments.Length || result.Type is OpenArrayType or { IsError: true })
        {
            // MOVE(x) and MAX(x, x) are values, not variables.
            return IsPlace(result) && result is not BoundSequence && result.Type.Scalar is not null
                ? new BoundConversion(result.Span, result.Type, result)
                : result;
        }

        List<BoundStatement> effects = [];
        if (result is EffectsOnly only)
        {
            Enable(control, BindEnable(control, effects), [.. only.Effects], effects);
            return new EffectsOnly(result.Span, effects);
        }

        var value = Store(table.DefaultOf(result.Type, null, result.Span), effects);
        Enable(control, BindEnable(control, effects), [new BoundAssignment(result.Span, value, result)], effects);
        return Fold.Sequence(result.Span, effects, value with
        {
            ApparentType = result.ApparentType,
            IsPromoted = result.IsPromoted,
            IsWidened = result.IsWidened,
        });
    }

    private ExpressionSyntax[]? Order(SourceSpan span, string callee, string signature, List<ArgumentSyntax> arguments)
    {
        List<string> pins = [.. signature.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        var isExtensible = pins.Remove("...");
        var (least, most) =
            (pins.Count(pin => char.IsLetterOrDigit(pin[^1])), isExtensible ? MostArguments : pins.Count);
        var hasOutputs = signature.EndsWith("=>", StringComparison.Ordinal);
        pins = pins.ConvertAll(pin => pin.TrimEnd('?', '=', '>'));
        if (arguments.Count < least || arguments.Count > most)
        {
            Diagnostics.WrongArgumentCount(
                span, callee, least < most ? $"{least} to {most}" : $"{least}", arguments.Count);
            return null;
        }

        while (pins.Count < arguments.Count)
        {
            pins.Add($"IN{int.Parse(pins[^1][2..]) + 1}");
        }

        var ordered = new ExpressionSyntax[pins.Count];
        foreach (var (position, argument) in arguments.Index())
        {
            var index = argument.Name is { } name
                ? pins.FindIndex(pin => name.Is(pin) || name.Is(VendorPin(pin)))
                : position;
            if (index < 0 || argument.IsNegated || (argument.IsOutput && !(hasOutputs && index >= least)))
            {
                Diagnostics.UnknownPin(argument.Name!, callee, "", pins);
                return null;
            }

            if (ordered[index] is not null)
            {
                Diagnostics.PinGivenTwice(argument.Name?.Span ?? argument.Span, pins[index]);
                return null;
            }

            ordered[index] = argument.Value;
        }

        if (Array.IndexOf(ordered, null, 0, least) is >= 0 and var missing)
        {
            Diagnostics.InputMissing(span, callee, pins[missing]);
            return null;
        }

        return ordered;

        // The names that CODESYS gives to the pins of the string functions, and the standard to a date and a time.
        string VendorPin(string pin) => pin switch
        {
            _ when callee.StartsWith("CONCAT_", StringComparison.Ordinal) && pin is "IN1" or "IN2" =>
                callee.Split('_')[pin == "IN1" ? 1 : 2],
            "L" => callee.EndsWith("LEFT", StringComparison.Ordinal)
                || callee.EndsWith("RIGHT", StringComparison.Ordinal) ? "SIZE" : "LEN",
            "P" => "POS",
            _ => pin.Replace("IN", "STR", StringComparison.Ordinal),
        };
    }

    private BoundExpression BindConversion(StandardCall call, TypeSymbol? source, TypeSymbol target)
    {
        var value = BindValue(call.Arguments[0], source ?? (target is { IsInteger: true, Size: 8 } ? target : null));
        if (source is not null && !(source.IsString && source.Kind == value.Type.Kind))
        {
            value = Coerce(value, source);
        }
        else if (target.IsString && value.ApparentType == ElementaryType.Real)
        {
            value = Fold.Conversion(value, ElementaryType.Real);
        }

        return Cast(value, target);
    }
}

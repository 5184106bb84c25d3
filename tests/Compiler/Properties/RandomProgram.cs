using static Takt.Compiler.Tests.Properties.RandomExpressions;
using Step = System.Func<Takt.Compiler.Tests.Properties.Scope, Takt.Compiler.Tests.Properties.Flow>;

namespace Takt.Compiler.Tests.Properties;

/// <summary>A function, a block and a program of random statements, as ST and as closures that evaluate them.</summary>
internal sealed class RandomProgram
{
    private const int MostPasses = 5000;

    private readonly List<string> _lines = [];
    private readonly Random _random;
    private readonly RandomExpressions _make;
    private readonly (string Name, Whole Type, Int128 Value)[] _variables;
    private readonly Step? _block;
    private readonly Step _main;
    private int _passes;

    public RandomProgram(int seed)
    {
        _random = new Random(seed);
        _make = new RandomExpressions(_random, () => _lines.Count + 1);
        _variables =
        [
            .. Values.Select(variable => (variable.Name, variable.Type, _make.Constant(variable.Type))),
            .. Counters.Select(variable => (variable.Name, variable.Type, Int128.One)),
        ];

        var function = Unit("FUNCTION F : DINT VAR_INPUT x : DINT; END_VAR", "vDINT := x; F := 5;", 2);
        _lines.Add("F := vDINT; END_FUNCTION");
        _make.Function = input =>
        {
            var locals = NewScope();
            locals["vDINT"].Value = input;
            return function(locals) == Flow.Return ? 5 : locals["vDINT"].Value;
        };

        _make.HasInOut = true;
        _block = Unit("FUNCTION_BLOCK Block VAR_IN_OUT x : INT; END_VAR", "", 1);
        _lines.Add("END_FUNCTION_BLOCK");
        _make.HasInOut = false;

        _main = Unit("PROGRAM Main VAR g, h : Block; END_VAR", "", 0);
        _lines.Add("END_PROGRAM");
        Main = NewScope();
        (Main.Instances["g"], Main.Instances["h"]) = (NewScope(), NewScope());
    }

    public string Source => string.Join('\n', _lines);

    public Scope Main { get; }

    /// <returns>The line of the fault, 0 without one, or null if the program runs too long to be of use.</returns>
    public int? Scan(int count)
    {
        try
        {
            for (var scan = 0; scan < count; scan++)
            {
                _main(Main);
            }

            return 0;
        }
        catch (ReferenceFaultException fault)
        {
            return _passes > MostPasses ? null : fault.Line;
        }
    }

    private Scope NewScope()
    {
        var scope = new Scope();
        Array.ForEach(_variables, variable => scope[variable.Name] = new(variable.Type) { Value = variable.Value });
        for (var index = First; index <= Last; index++)
        {
            scope[$"a[{index}]"] = new Cell(Whole.Int);
        }

        return scope;
    }

    private Step Unit(string heading, string prologue, int depth)
    {
        var variables = string.Concat(_variables.Select(one => $"{one.Name} : {one.Type.Name} := {one.Value}; "));
        _lines.Add($"{heading} VAR {variables}r : LREAL := 1.5; a : ARRAY[{First}..{Last}] OF INT; "
            + $"p : POINTER TO INT; END_VAR {prologue}");
        return Sequence([Point(), Statements(depth), Statements(depth)]);
    }

    private static Step Sequence(Step[] steps) =>
        scope => steps.Select(step => step(scope)).FirstOrDefault(flow => flow != Flow.Next);

    private Step Line(string text, Action<Scope> effect)
    {
        _lines.Add(text);
        return scope =>
        {
            effect(scope);
            return Flow.Next;
        };
    }

    private Step Statements(int depth) =>
        Sequence([.. Enumerable.Range(0, _random.Next(1, 4)).Select(_ => Statement(depth))]);

    private Step Statement(int depth) => _random.Next(depth < 3 ? 16 : 9) switch
    {
        0 when _make.Active.Count > 0 => Jump(),
        1 when _block is { } block => Call(block),
        2 when _random.Next(3) == 0 => Point(),
        3 when _make.Real(_random.Next(3)) is var real =>
            Line($"r := {real.Text};", scope => scope.Real = real.Evaluate(scope)),
        4 when _make.Named(Values) is var target => If(() => Assign(target, 1)),
        < 9 => Assign(_make.Target(), _random.Next(4)),
        9 or 10 => If(() => Statements(depth + 1)),
        11 => Case(depth + 1),
        _ => Loop(depth + 1),
    };

    private Place Aliased() => Variable(_make.Pick("vINT", "cINT", "a[1]", _make.HasInOut ? "x" : "a[0]"), Whole.Int);

    private Step Point()
    {
        var place = Aliased();
        return Line($"p := ADR({place.Text});", scope => scope["p^"] = place.Find(scope));
    }

    private Step Call(Step block)
    {
        var (name, place) = (_make.Pick("g", "g", "h"), Aliased());
        return Line($"{name}(x := {place.Text});", scope =>
        {
            scope.Instances[name]["x"] = place.Find(scope);
            block(scope.Instances[name]);
        });
    }

    private Step Assign(Place target, int depth)
    {
        var value = _make.Integer(depth);
        return Line($"{target.Text} := {value.Text};", scope =>
        {
            var result = value.Evaluate(scope);
            target.Find(scope).Value = result;
        });
    }

    private Step Jump()
    {
        var (condition, flow) = (_make.Condition(1), _make.Pick(Flow.Exit, Flow.Exit, Flow.Continue, Flow.Return));
        _lines.Add($"IF {condition.Text} THEN {flow}; END_IF;");
        return scope => condition.Evaluate(scope) ? flow : Flow.Next;
    }

    private Step Arm(string heading, Func<Step> body)
    {
        _lines.Add(heading);
        return body();
    }

    private Step If(Func<Step> body)
    {
        var condition = _make.Condition(1);
        var then = Arm($"IF {condition.Text} THEN", body);
        var otherwise = _random.Next(2) == 0 ? Arm("ELSE", body) : Sequence([]);
        _lines.Add("END_IF;");
        return scope => (condition.Evaluate(scope) ? then : otherwise)(scope);
    }

    private Step Case(int depth)
    {
        var (selector, top) = (_make.Integer(1), _make.Pick(4, 7, 127));
        var listed = Arm($"CASE {selector.Text} OF 0, 2:", () => Statements(depth));
        var range = Arm($"3..{top}:", () => Statements(depth));
        var otherwise = Arm("ELSE", () => Statement(depth));
        _lines.Add("END_CASE;");
        return scope => selector.Evaluate(scope) is var value && (value == 0 || value == 2)
            ? listed(scope)
            : (value >= 3 && value <= top ? range : otherwise)(scope);
    }

    private Step Loop(int depth)
    {
        var counter = _make.Named([.. Counters.Append(Counters[1]).Where(
            candidate => !_make.Active.Exists(active => active.Text == candidate.Name))]);
        return _random.Next(3) == 0 ? Conditional(counter, depth) : For(counter, depth);
    }

    private Step Body(Place counter, int depth, string ending)
    {
        _make.Active.Add(counter);
        var body = Statements(depth);
        _make.Active.Remove(counter);
        _lines.Add(ending);
        return scope => ++_passes > MostPasses ? throw new ReferenceFaultException(0) : body(scope);
    }

    private Step Conditional(Place counter, int depth)
    {
        var (name, start, testsFirst) = (counter.Text, _random.Next(1, 12), _random.Next(2) == 0);
        _lines.Add($"{name} := {start}; {(testsFirst ? $"WHILE {name} > 0 DO" : "REPEAT")} {name} := {name} - 1;");
        var body = Body(counter, depth, testsFirst ? "END_WHILE;" : $"UNTIL {name} <= 0 END_REPEAT;");
        return scope =>
        {
            for (scope[name].Value = start; scope[name].Value > 0;)
            {
                scope[name].Value--;
                if (body(scope) is var flow and (Flow.Exit or Flow.Return))
                {
                    return flow == Flow.Exit ? Flow.Next : flow;
                }
            }

            return Flow.Next;
        };
    }

    private Step For(Place counter, int depth)
    {
        var type = counter.Type;
        var (low, high) = _make.Pick<(Int128, Int128)>(
            (type.Signed ? First : 0, Last), (0, 7), (1, 8), (0, 10), (3, 2),
            (type.Max - 4, type.Max), (type.Min, type.Min + 4));
        var by = _make.Pick(1, 1, 1, 2, 3, 100) * (type.Signed ? _make.Pick(1, 1, -1) : 1);
        var (from, to) = (Bound(by > 0 ? low : high), Bound(by > 0 ? high : low));
        var step = _random.Next(5) > 0
            ? Literal(type, by)
            : Convert(_make.Arithmetic(Read(Variable("vSINT", Whole.All[0])), "MOD", Literal(Whole.Int, 3)), type);
        _lines.Add($"FOR {counter.Text} := {from.Text} TO {to.Text} BY {step.Text} DO");
        var body = Body(counter, depth, "END_FOR;");
        return scope =>
        {
            var (next, end, stride) = (from.Evaluate(scope), to.Evaluate(scope), step.Evaluate(scope));
            var cell = counter.Find(scope);
            _passes += stride == 0 ? MostPasses : 0;
            for (cell.Value = next; stride == 0 || (stride > 0 ? next <= end : next >= end); cell.Value = next)
            {
                if (body(scope) is var flow and (Flow.Exit or Flow.Return))
                {
                    return flow == Flow.Exit ? Flow.Next : flow;
                }

                next = cell.Value + stride;
            }

            return Flow.Next;
        };

        Number Bound(Int128 constant) => _random.Next(5) > 0
            ? Literal(type, constant)
            : Convert(_make.Arithmetic(Read(_make.Named(Values)), "MOD", Literal(Whole.Int, 11)), type);
    }
}

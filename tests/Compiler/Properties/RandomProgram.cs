using static Takt.Compiler.Tests.Properties.RandomExpressions;
using Step = System.Func<Takt.Compiler.Tests.Properties.Scope, Takt.Compiler.Tests.Properties.Flow>;

namespace Takt.Compiler.Tests.Properties;

/// <summary>
/// Constants, a function, a block and a program of random statements, as ST and as closures that evaluate them.
/// </summary>
internal sealed partial class RandomProgram
{
    public const int Scans = 3;

    private const int MostPasses = 400;

    private readonly List<string> _lines = [];
    private readonly int _seed;
    private readonly Random _random;
    private readonly RandomExpressions _make;
    private readonly (string Name, Whole Type, Int128 Value)[] _variables;
    private readonly Step? _block;
    private readonly Step _main;
    private int _passes;

    private RandomProgram(int seed, Random random)
    {
        _seed = seed;
        _random = random;
        _make = new RandomExpressions(_random, () => _lines.Count + 1);
        _variables =
        [
            .. Values.Select(variable => (variable.Name, variable.Type, _make.Constant(variable.Type))),
            .. Counters.Select(variable => (variable.Name, variable.Type, Int128.One)),
        ];
        DeclareConstants();
        if (_random.Next(4) == 0)
        {
            DeclareFunction();
        }

        Func<Scope>? newInstance = null;
        if (_random.Next(4) == 0)
        {
            _make.HasInOut = true;
            (_block, newInstance) = Unit($"FUNCTION_BLOCK Block{seed} VAR_IN_OUT x : INT; END_VAR", "", 2);
            _lines.Add("END_FUNCTION_BLOCK");
            _make.HasInOut = false;
        }

        var instances = newInstance is null ? "" : $" VAR g, h : Block{seed}; END_VAR";
        (_main, var newScope) = Unit($"PROGRAM {Name}{instances}", "", _make.Pick(1, 2, 2));
        _lines.Add("END_PROGRAM");
        Main = newScope();
        if (newInstance is not null)
        {
            Main.Instances["g"] = newInstance();
            Main.Instances["h"] = newInstance();
        }
    }

    /// <summary>The names that it declares bear its seed, so that many programs can be compiled together.</summary>
    public string Name => $"Main{_seed}";

    public IReadOnlyList<string> Lines => _lines;

    /// <summary>The variables as its scans have left them.</summary>
    public Scope Main { get; }

    /// <summary>The line of the fault that ended its scans, or 0.</summary>
    public int FaultLine { get; private set; }

    /// <summary>The seed's first program that does not run too long, evaluated.</summary>
    public static RandomProgram Of(int seed)
    {
        var random = new Random(seed);
        while (true)
        {
            var program = new RandomProgram(seed, random);
            program.Evaluate();
            if (program._passes <= MostPasses)
            {
                return program;
            }
        }
    }

    private void Evaluate()
    {
        try
        {
            for (var scan = 0; scan < Scans; scan++)
            {
                _main(Main);
            }
        }
        catch (ReferenceFaultException fault)
        {
            FaultLine = fault.Line;
        }
    }

    // Each may use those made before it, and some need a call, so the compiler has to find their order.
    private void DeclareConstants()
    {
        var declarations = new string[3];
        _make.UsesConstantsOnly = true;
        for (var i = 0; i < declarations.Length; i++)
        {
            var (name, type) = ($"k{_seed}_{i}", _make.Pick(Whole.All));
            var initial = _make.Integer(2);
            if (_random.Next(3) == 0)
            {
                var input = Rules.Convert(initial, Whole.Lint);
                initial = input with { Text = $"Same{_seed}({input.Text})" };
            }

            var value = type.Wrap(initial.Evaluate([]));
            declarations[i] = $"{name} : {type.Name} := {initial.Text};";
            _make.Constants.Add(new(name, type, _ => value));
        }

        _make.UsesConstantsOnly = false;
        _random.Shuffle(declarations);
        _lines.AddRange(["VAR_GLOBAL CONSTANT", .. declarations, "END_VAR"]);
        _lines.Add($"FUNCTION Same{_seed} : LINT VAR_INPUT x : LINT; END_VAR Same{_seed} := x; END_FUNCTION");
    }

    private void DeclareFunction()
    {
        var name = $"F{_seed}";
        var (body, newScope) =
            Unit($"FUNCTION {name} : DINT VAR_INPUT x : DINT; END_VAR", $"vDINT := x; {name} := 5;", 2);
        _lines.Add($"{name} := vDINT; END_FUNCTION");
        _make.Function = input => new($"{name}({input.Text})", Whole.Dint, scope =>
        {
            var locals = newScope();
            locals["vDINT"].Value = input.Evaluate(scope);
            return body(locals) == Flow.Return ? 5 : locals["vDINT"].Value;
        });
    }

    private static Scope NewScope(List<(string Name, Whole Type, Int128 Value)> used)
    {
        var scope = new Scope();
        used.ForEach(variable => scope[variable.Name] = new(variable.Type) { Value = variable.Value });
        for (var index = First; index <= Last; index++)
        {
            scope[$"a[{index}]"] = new Cell(Whole.Int);
        }

        return scope;
    }

    private (Step Body, Func<Scope> NewScope) Unit(string heading, string prologue, int depth)
    {
        var line = _lines.Count;
        _lines.Add(prologue);
        var body = Sequence([Point(), Statements(depth), Statements(depth)]);

        // Declaring only what is used makes a long search quicker.
        var text = string.Concat(_lines[line..]);
        var used = _variables.Where(one => text.Contains(one.Name, StringComparison.Ordinal)).ToList();
        var variables = string.Concat(used.Select(one => $"{one.Name} : {one.Type.Name} := {one.Value}; "));
        _lines[line] = $"{heading} VAR {variables}r : LREAL := 1.5; f : REAL := -5.5; "
            + $"a : ARRAY[{First}..{Last}] OF INT; p : POINTER TO INT; END_VAR {prologue}";
        return (body, () => NewScope(used));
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
        3 => AssignReal(),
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
        var value = _random.Next(4) == 0 ? _make.AnythingFor(target.Type) : _make.Integer(depth);
        return Line($"{target.Text} := {value.Text};", scope =>
        {
            var result = value.Evaluate(scope);
            target.Find(scope).Value = result;
        });
    }

    private Step AssignReal()
    {
        var isSingle = _random.Next(2) == 0;
        var value = _make.RealFor(isSingle);
        return isSingle
            ? Line($"f := {value.Text};", scope => scope.Real = (float)value.Evaluate(scope))
            : Line($"r := {value.Text};", scope => scope.Lreal = value.Evaluate(scope));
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
        var selector = _make.Integer(1);
        var type = selector.Type;
        var top = _make.Pick(4, 7, 100, type.Max - 1);
        var odd = _make.Pick(type.Max, type.Signed ? -1 : 2, type.Signed ? type.Min : 2);
        if (selector.IsExact && (odd == long.MaxValue || odd == long.MinValue))
        {
            // These two also stand for the values beyond them.
            odd = 2;
        }

        var listed = Arm($"CASE {selector.Text} OF 0, {odd}:", () => Statement(depth));
        var range = Arm($"3..{top}:", () => Statement(depth));
        var otherwise = Arm("ELSE", () => Statement(depth));
        _lines.Add("END_CASE;");
        return scope => selector.Evaluate(scope) is var value && (value == 0 || value == odd)
            ? listed(scope)
            : (value >= 3 && value <= top ? range : otherwise)(scope);
    }
}

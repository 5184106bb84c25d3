using static Takt.Compiler.Tests.Properties.RandomExpressions;
using Step = System.Func<Takt.Compiler.Tests.Properties.Scope, Takt.Compiler.Tests.Properties.Flow>;

namespace Takt.Compiler.Tests.Properties;

// FOR, WHILE and REPEAT.
internal sealed partial class RandomProgram
{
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
        var by = _make.Pick(1, 1, 1, 2, 3, 100) * _make.Pick(1, 1, -1);
        var from = Rules.Convert(Bound(by > 0 ? low : high), type);
        var to = _random.Next(4) > 0 ? Bound(by > 0 ? high : low) : AnyEnd(type);
        var step = _random.Next(6) switch
        {
            0 => Read(_make.Named(Values)),
            1 => Rules.Literal(_make.Pick(Whole.All[..4]), by),
            _ => Rules.Untyped(by),
        };
        _lines.Add($"FOR {counter.Text} := {from.Text} TO {to.Text} BY {step.Text} DO");
        var body = Body(counter, depth, "END_FOR;");
        return scope =>
        {
            var cell = counter.Find(scope);
            var next = cell.Value = from.Evaluate(scope);
            var (end, stride) = (to.Evaluate(scope), step.Evaluate(scope));
            _passes += stride == 0 ? MostPasses : 0;
            while (stride == 0 || (type.Holds(next) && (stride > 0 ? next <= end : next >= end)))
            {
                if (body(scope) is var flow and (Flow.Exit or Flow.Return))
                {
                    return flow == Flow.Exit ? Flow.Next : flow;
                }

                next = cell.Value + stride;
                cell.Value = next;
            }

            return Flow.Next;
        };

        Number Bound(Int128 constant) => _random.Next(5) switch
        {
            0 => _make.Arithmetic(Read(_make.Named(Values)), "MOD", Rules.Literal(Whole.Int, 11)),
            1 or 2 => Rules.Untyped(constant),
            _ => Rules.Literal(type, constant),
        };
    }

    private Number AnyEnd(Whole counter) => _random.Next(4) == 0 ? _make.Open(counter) : _make.Integer(_random.Next(2));
}

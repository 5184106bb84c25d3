using Takt.Compiler.Binding;
using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Symbols;
using Takt.Diagnostics;

namespace Takt.Compiler.Lowering;

/// <summary>
/// Lowers one routine. This part has its variables and frame; the others have one kind of construct each.
/// </summary>
internal sealed partial class RoutineLowerer
{
    private const char MarkOfTemporary = '$';

    // Each part of a split body would be passed them all, and the JIT takes only so many arguments.
    private const int MostRegisters = 400;

    private readonly ProgramLowerer _program;
    private readonly RoutineSymbol _symbol;
    private readonly Routine _routine;
    private readonly HashSet<VariableSymbol> _needAddress;
    private readonly Dictionary<VariableSymbol, Place> _variables = [];
    private readonly HashSet<VariableSymbol> _unmetTemporaries = [];

    /// <summary>The bases of variables in memory: the frame, and what lies in the caller's frame.</summary>
    private readonly HashSet<Value> _localBases = [];
    private readonly Exit _return = new();
    private List<Statement> _output = [];
    private long _frameTop;
    private long _endOfVariables;

    private RoutineLowerer(ProgramLowerer program, RoutineSymbol symbol, HashSet<VariableSymbol> needAddress) =>
        (_program, _symbol, _routine, _needAddress) = (program, symbol, program.RoutineOf(symbol), needAddress);

    public static void Lower(ProgramLowerer program, RoutineSymbol symbol, BoundBlock? body)
    {
        // Only lowering shows which locals have their bytes looked at; a second go puts those into memory.
        var needAddress = new HashSet<VariableSymbol>();
        var declared = symbol.Parameters.Concat(symbol.Locals).Where(each => !each.Name.StartsWith(MarkOfTemporary));
        needAddress.UnionWith(declared.Skip(MostRegisters));
        int known;
        do
        {
            known = needAddress.Count;
            new RoutineLowerer(program, symbol, needAddress).LowerBody(body);
        }
        while (needAddress.Count > known);
    }

    private void LowerBody(BoundBlock? body)
    {
        DeclareVariables();
        if (_symbol.IsNative)
        {
            Add(new NativeCall(NativeBodyOf(_symbol), new Address(_routine.Self, 0)));
        }
        else if (body is not null)
        {
            var statements = Nested(() => Lower(body));
            Add(new Block(_return, _jumpTargets.Count > 0 ? JumpStructuring.Run(statements) : statements));
        }

        if (_routine.Result is { } result && _variables[_symbol.Result!] is InMemory place)
        {
            Add(new Assign(result, Read(place, _symbol.Result!.Type)));
        }

        _routine.Body = _output;
    }

    private void DeclareVariables()
    {
        var registers = _routine.Parameters.Where(register => register != _routine.Self);
        foreach (var (parameter, register) in _symbol.Parameters.Zip(registers))
        {
            if (Declare(parameter, register) is InMemory place && parameter.Type.Scalar is not null)
            {
                Write(place, parameter.Type, register);
            }
        }

        if (_symbol.Result is { } result)
        {
            Initialize(Declare(result, _routine.Result ?? _routine.Parameters[^1]), result);
        }

        foreach (var local in _symbol.Locals)
        {
            var place = Declare(local, null);
            if (local.Name.StartsWith(MarkOfTemporary))
            {
                _unmetTemporaries.Add(local);
            }
            else
            {
                Initialize(place, local);
            }
        }

        _endOfVariables = _frameTop;
        _localBases.UnionWith(_variables.Values.OfType<InMemory>().Select(place => place.Address.Base!));
    }

    /// <summary>
    /// The binder's temporaries get their initial values where they are first used, so that a branch that is not taken
    /// costs nothing.
    /// </summary>
    private Place PlaceOfLocal(VariableSymbol local)
    {
        if (_unmetTemporaries.Remove(local))
        {
            Initialize(_variables[local], local);
        }

        return _variables[local];
    }

    private bool IsLocal(Address address) => address.Base is { } start && _localBases.Contains(start);

    /// <summary>Whether it was reserved for the statement in hand, so that no pointer leads there.</summary>
    private bool IsTemporary(Address address) => address.Base == _routine.Frame && address.Offset >= _endOfVariables;

    private Place Declare(VariableSymbol variable, Local? passed) => _variables[variable] = variable.Type.Scalar switch
    {
        null when passed is not null => new InMemory(new Address(passed, 0)),
        not null when !variable.IsAddressTaken && !_needAddress.Contains(variable) =>
            new InRegister(passed ?? new Local(variable.Type.RegisterKind(), variable.Name), variable),
        _ => new InMemory(Reserve(variable.Type)),
    };

    private void Initialize(Place place, VariableSymbol variable)
    {
        var type = variable.Type;
        if (type.Scalar is not null)
        {
            Span<byte> bytes = stackalloc byte[sizeof(long)];
            InitialImage.Write(bytes, variable);
            Write(place, type, type.Cell() switch
            {
                Cell.Float32 => Build.Real(Kind.Float32, BitConverter.ToSingle(bytes)),
                Cell.Float64 => Build.Real(Kind.Float64, BitConverter.ToDouble(bytes)),
                var cell => Build.Number(cell.Kind(), type.Scalar.Wrap(BitConverter.ToInt64(bytes))),
            });
            return;
        }

        var address = ((InMemory)place).Address;
        Add(new Clear(address, type.Size));
        if (variable.Initial is not null || !type.StartsAsZero)
        {
            var image = new byte[type.Size];
            InitialImage.Write(image, variable);
            _output.AddRange(StaticMemory.StoresOf(address, image));
        }
    }

    /// <summary>Room in the frame, until the end of the statement in hand.</summary>
    private Address Reserve(TypeSymbol type)
    {
        var start = (_frameTop + type.Alignment - 1) / type.Alignment * type.Alignment;
        _frameTop = start + type.Size;
        _routine.FrameSize = Math.Max(_routine.FrameSize, _frameTop);
        return new Address(_routine.Frame, (int)start);
    }

    private void Add(Statement statement) => _output.Add(statement);

    private List<Statement> Nested(Action lower)
    {
        var outer = _output;
        var inner = _output = [];
        lower();
        _output = outer;
        return inner;
    }

    /// <summary>The value as it is now, whatever is assigned later.</summary>
    private Value Snapshot(Value value)
    {
        if (value is Constant)
        {
            return value;
        }

        var temporary = new Local(value.Kind, "t");
        Add(new Assign(temporary, value));
        return temporary;
    }

    private void FaultIf(Value fails, FaultKind kind, SourceSpan span, Func<string> message, Value? culprit = null)
    {
        if (fails is not Constant { Bits: 0 })
        {
            Add(new Check(fails, new FaultSite(kind, span.Place(), message()), culprit));
        }
    }
}

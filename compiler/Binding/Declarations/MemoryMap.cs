using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

/// <summary>Gives the globals their places in PLC memory, and keeps the %I, %Q and %M areas.</summary>
internal sealed class MemoryMap(DiagnosticBag diagnostics)
{
    public const int AreaSize = 1 << 16;

    private readonly List<(int Order, VariableSymbol Variable)> _globals = [];
    private readonly Dictionary<char, VariableSymbol> _areas = [];
    private readonly Dictionary<VariableSymbol, (VariableSymbol Area, int Offset)> _located = [];
    private readonly Dictionary<(TypeSymbol, InitialValue?), VariableSymbol> _constants = [];
    private readonly Dictionary<(VariableSymbol Area, int Offset, int Bit), VariableSymbol> _bits = [];

    public static long Align(long offset, int alignment) => (offset + alignment - 1) / alignment * alignment;

    /// <param name="isListed">Whether the symbol table has it at its top, rather than in a block or not at all.</param>
    public void Add(VariableSymbol variable, int order, DirectAddress? address, bool isListed)
    {
        if (address is not null && !variable.Type.IsError && Locate(address, variable.Type) is var (area, offset, bit))
        {
            _located[variable] = (area, offset);
            variable.Bit = bit;
            variable.IsAddressTaken = true;
            if (bit is not null)
            {
                _bits.TryAdd((area, offset, bit.Value), variable);
            }
        }

        _globals.Add((order, variable));
        variable.Traits |= isListed ? VariableTraits.None : VariableTraits.Hidden;
    }

    /// <summary>A hidden global that holds a constant array or struct.</summary>
    public VariableSymbol Constant(TypeSymbol type, InitialValue? value, SourceSpan span)
    {
        if (!_constants.TryGetValue((type, value), out var constant))
        {
            constant = _constants[(type, value)] = new($"$constant{_constants.Count}", type, Storage.Global)
            {
                Span = span,
                Initial = value,
                Traits = VariableTraits.Hidden | VariableTraits.Constant,
            };
            _globals.Add((int.MaxValue, constant));
        }

        return constant;
    }

    public BoundExpression Access(DirectAddress address)
    {
        var type = TypeOf(address);
        return Locate(address, type) is var (area, offset, bit)
            ? View(address.Span, type, area, offset, bit)
            : new BoundError(address.Span);
    }

    public BoundExpression Access(SourceSpan span, VariableSymbol global) => global.Bit is { } bit
        ? View(span, global.Type, _located[global].Area, _located[global].Offset, bit)
        : new BoundVariable(span, global);

    /// <summary>The variable that is located at this bit of an area, if it is one.</summary>
    public VariableSymbol? BitVariableAt(BoundExpression place) =>
        place is BoundBit { Operand: BoundView { Place: BoundVariable area } view } bit
            ? _bits.GetValueOrDefault((area.Variable, view.Offset, bit.Bit))
            : null;

    public (int Size, IReadOnlyList<VariableSymbol> Globals) Place()
    {
        List<VariableSymbol> globals = [.. _globals.OrderBy(global => global.Order).Select(global => global.Variable)];
        long end = MemoryHeader.Size;
        foreach (var variable in globals.Where(variable => !_located.ContainsKey(variable)))
        {
            var offset = Align(end, _areas.ContainsValue(variable) ? sizeof(long) : variable.Type.Alignment);
            if (offset + variable.Type.Size > Binder.MemoryLimit + MemoryHeader.Size)
            {
                diagnostics.TooLarge(variable.Span, $"Together with the variables before it, '{variable}'");
                break;
            }

            variable.Offset = (int)offset;
            end = offset + variable.Type.Size;
        }

        foreach (var (variable, (area, offset)) in _located)
        {
            variable.Offset = area.Offset + offset;
        }

        return ((int)end, globals);
    }

    private static BoundExpression View(SourceSpan span, TypeSymbol type, VariableSymbol area, int offset, int? bit)
    {
        var view = new BoundView(span, bit is null ? type : ElementaryType.Byte, new BoundVariable(span, area), offset);
        return bit is null ? view : new BoundBit(span, view, bit.Value);
    }

    private static ElementaryType TypeOf(DirectAddress address) => address.Size switch
    {
        'B' => ElementaryType.Byte,
        'W' => ElementaryType.Word,
        'D' => ElementaryType.DWord,
        'L' => ElementaryType.LWord,
        _ => ElementaryType.Bool,
    };

    // As in CODESYS, an address counts in units of its own size: %MW1 is bytes 2 and 3.
    private (VariableSymbol Area, int Offset, int? Bit)? Locate(DirectAddress address, TypeSymbol type)
    {
        var isBit = address.Size == 'X';
        (long Offset, int? Bit)? place = address.Indices switch
        {
            [var index] when isBit => (index / 8, index % 8),
            [var index, < 8 and var bit] when isBit => (index, bit),
            [var index] => ((long)index * TypeOf(address).Size, null),
            _ => null,
        };
        var problem = place is null ? "write it as %IX2.7 (byte and bit 0 to 7), %IB2, %IW1 or %ID0"
            : isBit && !type.IsBool ? $"a bit holds a BOOL, not {type}"
            : place.Value.Offset + type.Size > AreaSize ? $"each area has {AreaSize} bytes"
            : null;
        if (problem is not null)
        {
            diagnostics.BadAddress(address.Span, problem);
            return null;
        }

        if (!_areas.TryGetValue(address.Area, out var area))
        {
            var bytes = new ArrayType(ElementaryType.Byte, [new(0, AreaSize - 1)]);
            area = _areas[address.Area] = new($"%{address.Area}", bytes, Storage.Global)
            {
                Span = address.Span,
                Traits = VariableTraits.Hidden,
                IsAddressTaken = true,
            };
            _globals.Add((-1, area));
        }

        return (area, (int)place!.Value.Offset, place.Value.Bit);
    }
}

using Takt.Compiler.Binding;
using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Lowering;

// Assignments of whole blocks and structs, either side of which may be the base part of something derived.
internal sealed partial class RoutineLowerer
{
    private void AssignWhole(BoundExpression target, BoundExpression source)
    {
        var from = HasEffects(target) ? Computed(source) : AddressOf(source);
        var to = AddressOf(target);
        switch (target.Type)
        {
            case BlockType { Tag: not 0 } block:
                CopyWithoutTag(to, from, block);
                break;
            case StructType { Members: [.., { Bit: < 7 and var bit } last] } when target is BoundDereference:
                CopyThroughBit(to, from, last.Offset, bit);
                break;
            default:
                CopyValue(to, target.Type, from, source.Type);
                break;
        }
    }

    // The target stays what it is: the methods of a derived block would write past the end of a base.
    private void CopyWithoutTag(Address to, Address from, BlockType block)
    {
        // Bare bytes behind a pointer have no tag yet.
        var isBare = Build.Binary(BinaryOp.Equal, new Load(Cell.Int32, to), 0);
        Add(new If(isBare, [new Store(Cell.Int32, to, Build.Int(block.Tag))], []));
        if (block.Size > sizeof(int))
        {
            Add(new Copy(to.Plus(sizeof(int)), from.Plus(sizeof(int)), block.Size - sizeof(int)));
        }
    }

    // A derived struct that starts with a BIT goes on in the same byte, and then in the padding.
    private void CopyThroughBit(Address to, Address from, int offset, int lastBit)
    {
        var mask = (2 << lastBit) - 1;
        var taken = Build.Binary(BinaryOp.And, new Load(Cell.UInt8, from.Plus(offset)), mask);
        var kept = Build.Binary(BinaryOp.And, new Load(Cell.UInt8, to.Plus(offset)), ~mask);
        var merged = Snapshot(Build.Binary(BinaryOp.Or, taken, kept));
        if (offset > 0)
        {
            Add(new Copy(to, from, offset));
        }

        Add(new Store(Cell.UInt8, to.Plus(offset), merged));
    }
}

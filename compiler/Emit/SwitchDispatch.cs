using System.Reflection.Emit;
using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Emit;

/// <summary>
/// Jumps to the first case that holds a selector, by a table or by comparisons; falls through if none does.
/// </summary>
internal static class SwitchDispatch
{
    private const int FewestCasesForTable = 5;
    private const int MostSlotsPerCase = 16;

    public static void Emit(
        ILGenerator il, ValueEmitter values, Local selector, List<(Bounds Range, Label Start)> cases)
    {
        cases.RemoveAll(entry => entry.Range.Low > entry.Range.High);
        if (selector.Kind == Kind.Int32 && cases.Count >= FewestCasesForTable)
        {
            var (low, high) = (cases.Min(entry => entry.Range.Low), cases.Max(entry => entry.Range.High));
            if (high - low < (long)cases.Count * MostSlotsPerCase)
            {
                EmitTable(il, values, selector, cases, new Bounds(low, high));
                return;
            }
        }

        foreach (var ((low, high), start) in cases)
        {
            var holds = low == high
                ? Build.Binary(BinaryOp.Equal, selector, low)
                : Build.Binary(
                    BinaryOp.LessOrEqualUnsigned, Build.Binary(BinaryOp.Subtract, selector, low), high - low);
            values.Branch(holds, when: true, start);
        }
    }

    private static void EmitTable(
        ILGenerator il, ValueEmitter values, Local selector, List<(Bounds Range, Label Start)> cases, Bounds covered)
    {
        var none = il.DefineLabel();
        var table = new Label[covered.High - covered.Low + 1];
        Array.Fill(table, none);
        foreach (var ((low, high), start) in Enumerable.Reverse(cases))
        {
            Array.Fill(table, start, (int)(low - covered.Low), (int)(high - low + 1));
        }

        values.Push(Build.Binary(BinaryOp.Subtract, selector, covered.Low));
        il.Emit(OpCodes.Switch, table);
        il.MarkLabel(none);
    }
}

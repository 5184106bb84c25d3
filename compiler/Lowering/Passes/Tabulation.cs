using System.Runtime.InteropServices;
using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Replaces a run of shift-and-XOR steps on one integer, as in a checksum or a scrambler, by a table for each byte
/// that feeds back. Every step waits for the one before it, and the look-ups do not.
/// </summary>
internal static class Tabulation
{
    // Fewer steps are as quick as a look-up.
    private const int FewestSelects = 4;
    private const int LongestRun = 256;

    public static void Run(Routine routine) => routine.Body = Tabulate(routine.Body);

    private static Body Tabulate(Body body)
    {
        var output = new List<Statement>(body.Count);
        for (var start = 0; start < body.Count;)
        {
            var length = body[start] is Assign first ? ReplaceRun(body, start, first.Target, output) : 0;
            if (length == 0)
            {
                output.Add(body[start].WithBodies(Tabulate));
            }

            start += Math.Max(length, 1);
        }

        return output;
    }

    /// <returns>The number of statements that have been dealt with.</returns>
    private static int ReplaceRun(Body body, int start, Local local, List<Statement> output)
    {
        var (form, selects, end) = (XorForm.Identity, 0, start);
        var others = new List<Statement>();
        for (; end < Math.Min(body.Count, start + LongestRun); end++)
        {
            if (body[end] is Assign step && step.Target == local && form.Through(step.Value, local) is { } next)
            {
                form = next;
                selects += step.Value is Select ? 1 : 0;
            }
            else if (end > start && (body[end] is SourceMark || body[end] is Assign { Value: Constant } other
                && other.Target != local))
            {
                others.Add(body[end]);
            }
            else
            {
                break;
            }
        }

        if (selects < FewestSelects)
        {
            return 0;
        }

        output.Add(new Assign(local, Evaluate(form, local)));
        output.AddRange(others);
        return end - start;
    }

    private static Value Evaluate(XorForm form, Local input)
    {
        Value result = Build.Int(form.AtZero);
        var masksByShift = new Dictionary<int, uint>();
        var lookups = new List<Value>();
        for (var low = 0; low < 32; low += 8)
        {
            var columns = form.Columns[low..(low + 8)];
            if (Array.Exists(columns, column => uint.PopCount(column) > 1))
            {
                var octet = Build.Binary(BinaryOp.ShiftRightUnsigned, input, low);
                lookups.Add(new Lookup(TableOf(columns), octet));
                continue;
            }

            foreach (var bit in Enumerable.Range(low, 8).Where(bit => form.Columns[bit] != 0))
            {
                var shift = (int)uint.Log2(form.Columns[bit]) - bit;
                masksByShift[shift] = masksByShift.GetValueOrDefault(shift) | (1u << bit);
            }
        }

        var moved = masksByShift.Select(entry => Build.Binary(
            entry.Key < 0 ? BinaryOp.ShiftRightUnsigned : BinaryOp.ShiftLeft,
            Build.Binary(BinaryOp.And, input, entry.Value),
            Math.Abs(entry.Key)));
        return moved.Concat(lookups).Aggregate(result, (sum, part) => Build.Binary(BinaryOp.Xor, sum, part));
    }

    private static byte[] TableOf(uint[] columns)
    {
        var table = new uint[256];
        for (var octet = 1; octet < table.Length; octet++)
        {
            table[octet] = table[octet & (octet - 1)] ^ columns[int.TrailingZeroCount(octet)];
        }

        return MemoryMarshal.AsBytes(table.AsSpan()).ToArray();
    }
}

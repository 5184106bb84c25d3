namespace Takt.Compiler.Lowering.Ir;

/// <summary>Replaces one value wherever it is read.</summary>
internal sealed class Substitution(Value replaced, Value replacement) : Rewriter
{
    protected override Value Rewrite(Value value) => replaced == value ? replacement : base.Rewrite(value);
}

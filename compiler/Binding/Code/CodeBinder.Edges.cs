using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// What the body of a block does before its first statement: it finds the edges of its inputs, and sets ENO.
internal sealed partial class CodeBinder
{
    private List<BoundStatement> PrepareFields(SourceSpan span, TypeDefinition block)
    {
        List<BoundStatement> own = [], inherited = [];
        foreach (var ancestor in SymbolTable.Lineage(block))
        {
            var statements = ancestor == block ? own : inherited;
            foreach (var field in ancestor.Fields)
            {
                var variable = table.VariableOf(field);
                if (field is { Syntax.Edge: not EdgeKind.None, Companions: [var edge, var last] })
                {
                    var input = new EdgeInput(
                        field.Syntax.Edge, Access(span, variable, null), Access(span, edge, null),
                        Access(span, last, null));
                    statements.AddRange(ancestor == block ? input.Take() : input.Peek());
                }
                else if (IsImplicitEno(field, ancestor))
                {
                    statements.Add(new BoundAssignment(span, Access(span, variable, null), Fold.Bool(span, true)));
                }
            }
        }

        if (inherited.Count > 0 && table.TypeOf(block) is BlockType { Tag: not 0 and var tag })
        {
            // Where SUPER^() has called this body, the derived one has done that.
            var dint = ElementaryType.DInt;
            var actual = new BoundView(span, dint, This(span), 0);
            var isOutermost = Fold.Binary(span, dint, BinaryOperator.Equal, actual, Fold.Integer(span, dint, tag));
            own.Add(When(isOutermost, inherited));
        }

        return own;
    }

    // The ENO that no one declared is TRUE until the body says otherwise.
    private static bool IsImplicitEno(VariableDefinition field, TypeDefinition owner) =>
        field is { Section: SectionKind.Output, Type.IsBool: true } && field.Name.Span == owner.Body?.Name.Span;

    private sealed record EdgeInput(EdgeKind Kind, BoundExpression Level, BoundExpression Edge, BoundExpression Memory)
    {
        private BoundBit LastLevel => BitOfMemory(0);

        /// <summary>A derived block has seen an edge, which its base has not taken.</summary>
        private BoundBit IsLeftOver => BitOfMemory(1);

        /// <summary>For the block that declares the input.</summary>
        public BoundStatement[] Take() => [Set(Edge, HasChanged()), Set(Memory, Level)];

        /// <summary>
        /// For a derived block. It leaves an edge for SUPER^() to take, and takes it itself only in the next call.
        /// </summary>
        public BoundStatement[] Peek() =>
        [
            When(IsLeftOver, [Set(Memory, Fold.Bool(Level.Span, Kind == EdgeKind.Rising))]),
            Set(Edge, HasChanged()),
            When(Edge, [Set(IsLeftOver, Edge)]) with { Else = new(Level.Span, [Set(Memory, Level)]) },
        ];

        private static BoundAssignment Set(BoundExpression target, BoundExpression value) =>
            new(target.Span, target, value);

        private BoundBit BitOfMemory(int bit) =>
            new(Memory.Span, new BoundView(Memory.Span, ElementaryType.Byte, Memory, 0), bit);

        private BoundExpression HasChanged() => Kind == EdgeKind.Rising
            ? Logic(BinaryOperator.And, Level, Fold.Not(LastLevel))
            : Logic(BinaryOperator.And, LastLevel, Fold.Not(Level));
    }
}

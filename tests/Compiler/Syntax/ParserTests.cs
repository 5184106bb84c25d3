using System.Text.RegularExpressions;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;
using Takt.Tests;

namespace Takt.Compiler.Tests.Syntax;

public class ParserTests
{
    private static readonly string Everything =
        File.ReadAllText(Repository.PathOf("tests/Compiler/Syntax/everything.st"));

    [Theory]
    [InlineData("-a ** b ** c", "(((-a) ** b) ** c)")]
    [InlineData("a - b - c * d MOD e", "((a - b) - ((c * d) MOD e))")]
    [InlineData("a OR b XOR c & d = e < f + g", "(a OR (b XOR (c & (d = (e < (f + g))))))")]
    [InlineData("NOT a = b AND_THEN c OR_ELSE d", "((((NOTa) = b) AND_THEN c) OR_ELSE d)")]
    public void Operators_bind_by_precedence_and_from_the_left(string text, string grouped) =>
        Assert.Equal(grouped, Grouped(Parsed.Expression(text)));

    [Fact]
    public void Words_that_are_keywords_elsewhere_may_name_variables()
    {
        const string words = "step max move r s ref get set task on with at time date tod dt method action property "
            + "class interface namespace using resource configuration union overlap pointer reference extends "
            + "implements public final override constant retain continue r_edge elif";
        foreach (var word in words.Split(' '))
        {
            var program = Parsed.Program(
                $"VAR {word} : INT; a, {word} AT %MW0 : INT; END_VAR {word} := {word} + f({word} := {word});"
                + $"IF {word}=1 OR {word} THEN {word}(); END_IF "
                + $"FOR {word} := {word} TO {word} DO a.{word} := 1; END_FOR");

            Assert.Equal([word, "a", word], program.Sections[0].Variables.Select(variable => variable.Name.Text));
            Assert.Equal(3, program.Body.Length);
        }
    }

    [Fact]
    public void Types_have_their_shapes()
    {
        var types = Parsed.Clean(Everything).Declarations.OfType<TypeDeclaration>().ToList();

        Assert.True(types[0] is { Attributes: [{ Name: "qualified_only" }], Initializer: NameExpression });
        Assert.True(
            types[0].Type is EnumTypeSyntax { Base.Name.Text: "DINT", Members: [_, { Value: IntegerLiteral }] });
        Assert.True(types[1].Type is EnumTypeSyntax { Base.Name.Text: "BYTE", Members.Length: 2 });
        Assert.IsType<SubrangeTypeSyntax>(types[2].Type);
        Assert.True(types[4].Type is StructTypeSyntax { Extends.Text: "Point", IsUnion: false });
        Assert.True(types[5].Type is StructTypeSyntax { IsUnion: true, Fields.Length: 2 });
    }

    [Fact]
    public void A_block_holds_its_members_wherever_they_are_written()
    {
        var motor = Parsed.Clean(Everything).Declarations.OfType<PouDeclaration>().First();

        Assert.True(motor is { Modifiers: Modifiers.Abstract, Extends: [_], Implements: [{ Text: "Lib.Inner.IRun" }] });
        Assert.Equal([PouKind.Method, PouKind.Property, PouKind.Action], motor.Members.Select(member => member.Kind));
        Assert.True(motor.Members[0] is { Name.Text: "Set", Modifiers: Modifiers.Public | Modifiers.Final });
        Assert.True(motor.Members[1].Members is [{ Kind: PouKind.Getter }, { Kind: PouKind.Setter, Sections: [_] }]);
        Assert.True(motor.Members[2].Body is [AssignmentStatement { Operator: AssignmentOperator.Reset }]);
        Assert.True(
            motor.Sections[0] is { Qualifiers: SectionQualifiers.Constant, Variables: [{ Edge: EdgeKind.Rising }] });
    }

    [Fact]
    public void Initial_values_and_statements_have_their_shapes()
    {
        var main = Parsed.Clean(Everything).Declarations.OfType<PouDeclaration>().Last();
        var variables = main.Sections[0].Variables;

        Assert.True(
            variables[0].Initializer is ArrayInitializer { Elements: [_, _, { Count: not null }, { Value: null }] });
        Assert.True(variables[1].Initializer is ArrayInitializer { Elements: [_, { Value: StructInitializer }] });
        Assert.True(
            variables[2] is { InitArguments: [_, _], Initializer: StructInitializer, Attributes: [{ Value: "yes" }] });
        Assert.True(main.Body is [LabelStatement, AssignmentStatement { Value: AssignmentExpression }, ..]);
        var call = (CallExpression)((ExpressionStatement)main.Body[2]).Expression;
        Assert.True(call.Arguments is [{ IsOutput: false }, { Name.Text: "busy", IsOutput: true, IsNegated: true }]);
        Assert.True(
            main.Body[3] is CaseStatement { Branches: [{ Labels: [_, { High: { } }] }, { Body: [] }, _], Else: [_] });
    }

    [Fact]
    public void A_configuration_has_its_tasks_and_programs()
    {
        var plant = Assert.IsType<ConfigurationDeclaration>(Parsed.Clean(Everything).Declarations[^1]);

        Assert.True(
            plant is { Globals: [_], VariableConfigurations: [{ Path.Text: "Cpu.First.x", Address.Size: 'W' }] });
        Assert.True(plant.Resources is [{ Tasks: [{ Arguments: [_, _] }], Programs: [{ Task.Text: "Fast" }] }]);
    }

    [Fact]
    public void A_chain_of_ELSIF_has_no_limit()
    {
        var chain = string.Concat(Enumerable.Repeat("ELSIF a THEN b := 1;\n", 10_000));

        Assert.True(Parsed.Program($"IF a THEN {chain} END_IF").Body is [IfStatement { Branches.Length: 10_001 }]);
    }

    [Fact]
    public void Mutated_sources_yield_only_diagnostics()
    {
        var random = new Random(61131);
        var pieces = Regex.Split(Everything, @"(\w+|\S)").Where(piece => piece.Length > 0).ToArray();
        var refused = 0;
        const int rounds = 1000;
        for (var round = 0; round < rounds; round++)
        {
            var mutant = pieces.ToList();
            for (var edits = random.Next(1, 6); edits > 0; edits--)
            {
                var place = random.Next(mutant.Count);
                mutant.RemoveRange(place, Math.Min(random.Next(4), mutant.Count - place));
                mutant.Insert(
                    place, random.Next(9) == 0 ? $"{(char)random.Next(0x10000)}" : random.GetItems(pieces, 1)[0]);
            }

            var text = string.Concat(round % 10 == 0 ? mutant.Take(random.Next(mutant.Count)) : mutant);
            var diagnostics = Parsed.Any(text).Diagnostics;
            DiagnosticRenderer.Write(TextWriter.Null, diagnostics);
            Assert.All(
                diagnostics, diagnostic => Assert.InRange(diagnostic.Span.End, diagnostic.Span.Start, text.Length));
            refused += diagnostics.HasErrors ? 1 : 0;
        }

        Assert.InRange(refused, rounds / 2, rounds);
    }

    private static string Grouped(ExpressionSyntax expression) => expression switch
    {
        BinaryExpression binary => $"({Grouped(binary.Left)} {binary.OperatorSpan.Text} {Grouped(binary.Right)})",
        UnaryExpression unary => $"({unary.Span.Text.Replace(" ", "")})",
        _ => expression.Span.Text,
    };
}

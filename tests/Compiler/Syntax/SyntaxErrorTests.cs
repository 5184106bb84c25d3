using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Tests.Syntax;

public class SyntaxErrorTests
{
    [Theory]
    [InlineData("x := ⟦;⟧ y := 1 + ⟦*⟧ 2; z := 3;", 100, "Expected a value")]
    [InlineData("x := (1 + 2⟦;⟧", 100, "Expected ')'")]
    [InlineData("t(IN := a ⟦PT⟧ := b);", 100, "',' or ')'")]
    [InlineData("x := a[1⟦;⟧", 100, "']'")]
    [InlineData("x := 1 ⟦y⟧ := 2;", 100, "';'")]
    [InlineData("x := 1⟦,⟧5;", 100, "';'")]
    [InlineData("IF a > ⟦THEN⟧ x := ⟦;⟧ END_IF", 100, "a value")]
    [InlineData("⟦IFF⟧ a THEN x := 1; ELSE x := 2; END_IF", 100, "Did you mean 'IF'")]
    [InlineData("FOR i := 1 ⟦DO⟧ x := 1; END_FOR", 100, "TO")]
    [InlineData("WHILE a ⟦THEN⟧ x := 1; END_WHILE", 100, "DO")]
    [InlineData("x := 1; ⟦)⟧ y := 2;", 100, "a statement")]
    [InlineData("VAR a ⟦INT⟧; b : ⟦;⟧ c : INT; END_VAR", 100, "':' and a type")]
    [InlineData("VAR a ⟦:=⟧ 1; END_VAR", 100, "':' and a type")]
    [InlineData("VAR a : ARRAY[10⟦]⟧ OF INT; END_VAR", 100, "1..10")]
    [InlineData("x := ⟦1⟧\ny := ⟦2⟧\nIF a THEN z := ⟦3⟧ END_IF", 101, "';' is missing")]
    [InlineData("VAR a : ⟦INT⟧\nb : ⟦INT⟧ END_VAR", 101, "';' is missing")]
    [InlineData("IF ⟦a⟧\n x := 1;\nEND_IF", 101, "THEN is missing")]
    [InlineData("CASE ⟦a⟧\n 1: x := 1;\nEND_CASE", 101, "OF is missing")]
    [InlineData("⟦IF⟧ a THEN x := 1;", 102, "no END_IF")]
    [InlineData("FOR i := 1 TO 2 DO ⟦IF⟧ a THEN x := 1; END_FOR", 102, "before 'END_FOR' on line 2")]
    [InlineData("IF a THEN\n  ⟦IF⟧ b THEN\n    x := 1;\nEND_IF", 102, "no END_IF")]
    [InlineData("⟦IF⟧ a THEN ; ELSE IF b THEN ; END_IF", 102, "write ELSIF")]
    [InlineData("CASE n OF\n1: ⟦IF⟧ a THEN x := 1;\n2: x := 2;\n3: ;\nEND_CASE", 102, "no END_IF")]
    [InlineData("⟦REPEAT⟧ x := 1; END_REPEAT", 102, "UNTIL")]
    [InlineData("⟦REPEAT⟧ x := 1;", 102, "UNTIL")]
    [InlineData("⟦VAR⟧ a : INT;\na := 1; b := 2;", 102, "END_VAR")]
    [InlineData("⟦VAR_INPUT⟧ a : INT; VAR b : INT; END_VAR", 102, "END_VAR")]
    [InlineData("x := 1; ⟦END_IF⟧; y := 1;", 103, "no block")]
    [InlineData("IF a THEN x := 1; ⟦END_FOR⟧", 103, "no block")]
    [InlineData("x ⟦=⟧ a AND b; FOR i ⟦=⟧ 1 TO 2 DO END_FOR", 105, "':='")]
    [InlineData("VAR a : INT ⟦=⟧ 1; END_VAR", 105, "':='")]
    [InlineData("IF a ⟦:=⟧ 1 THEN ; END_IF", 106, "To compare")]
    [InlineData("x := a ⟦==⟧ b ⟦&&⟧ c ⟦!=⟧ d ⟦||⟧ ⟦!⟧e; x ⟦+=⟧ 1;", 107, "Write '='")]
    [InlineData("IF a THEN ; ⟦ELSEIF⟧ b THEN ; ⟦ENDIF⟧", 107, "ELSIF")]
    [InlineData("IF a THEN x := 1; ⟦END IF⟧;", 107, "END_IF")]
    [InlineData("VAR ⟦type⟧, ⟦by⟧ : INT; END_VAR type := by + 1;", 108, "keyword")]
    [InlineData("x := ⟦'abc;⟧\ny := 1;", 109, "string")]
    [InlineData("IF a THEN ⟦(*⟧ one (* two *)", 109, "comments nest")]
    [InlineData("x := ⟦@⟧@ 1;", 110, "U+0040")]
    [InlineData("x ⟦：⟧= f⟦（⟧1⟦，⟧2⟦）⟧⟦；⟧ s := ⟦‘⟧a’;", 111, "full-width")]
    [InlineData("x := ⟦2#102⟧ + ⟦0xFF⟧ + ⟦3#1⟧ + ⟦18446744073709551616⟧ + ⟦1e999⟧;", 112, "no digit '2'")]
    [InlineData("x := ⟦T#5⟧ + ⟦T#1sec⟧ + ⟦T#50d⟧;", 113, "unit")]
    [InlineData("x := ⟦D#2023-02-29⟧ + ⟦TOD#24:00:00⟧ + ⟦D#1969-12-31⟧;", 113, "no such day")]
    [InlineData("x := ⟦T#5s1m⟧ + ⟦T#1s1s⟧;", 122, "m for ms")]
    [InlineData("x := 'a⟦$z⟧';", 114, "$$")]
    [InlineData("x := ⟦INT#1.5⟧;", 115, "INT#5")]
    [InlineData("x := 1; ⟦VAR⟧ a : INT; END_VAR", 116, "before the first statement")]
    [InlineData("CASE a OF ⟦x := 1;⟧ END_CASE", 116, "label")]
    [InlineData("VAR a : ⟦INT[5]⟧; END_VAR", 116, "ARRAY")]
    [InlineData("⟦a + 1⟧;", 117, "not used")]
    [InlineData("⟦{IF defined(pou: X)}⟧ a := 1; {END_IF}", 118, "defined(NAME)")]
    [InlineData("⟦{IF NOT defined(X)}⟧ a := 1;", 118, "no {END_IF}")]
    [InlineData("a := 1; ⟦{ELSE}⟧", 118, "no {IF}")]
    public void A_mistake_in_a_program_is_reported_once_at_its_place(string body, int code, string words) =>
        Parsed.AssertMarked(Parsed.InProgram(body), code, words);

    [Theory]
    [InlineData("⟦x⟧ := 1; y := 2; PROGRAM P END_PROGRAM", 100, "PROGRAM")]
    [InlineData("⟦PROGRM⟧ P VAR a : INT; END_VAR IF a THEN ; END_IF END_PROGRAM", 100, "PROGRAM")]
    [InlineData("PROGRAM ⟦1⟧ VAR a : INT; END_VAR END_PROGRAM", 100, "a name")]
    [InlineData("⟦PROGRAM⟧ P x := 1; FUNCTION F : INT F := ⟦;⟧ END_FUNCTION", 102, "END_PROGRAM")]
    [InlineData("TYPE E : (A, B⟦)⟧\nT : STRUCT a : INT; END_STRUCT END_TYPE", 101, "';'")]
    [InlineData("TYPE T : ⟦STRUCT⟧ a : INT; END_TYPE", 102, "END_STRUCT")]
    [InlineData("FUNCTION_BLOCK B ⟦METHOD⟧ M x := 1; METHOD N END_METHOD END_FUNCTION_BLOCK", 102, "END_METHOD")]
    [InlineData("FUNCTION_BLOCK B ⟦END_FUNCTION⟧", 104, "END_FUNCTION_BLOCK")]
    [InlineData("⟦METHOD⟧ M END_METHOD", 116, "belongs in")]
    public void A_mistake_in_a_declaration_is_reported_once_at_its_place(string source, int code, string words) =>
        Parsed.AssertMarked(source, code, words);

    [Fact]
    public void What_surrounds_a_mistake_is_kept()
    {
        var (tree, _) = Parsed.Any(Parsed.InProgram("VAR a : ; b : INT; END_VAR a := * 2; b := 1;"));

        var program = Assert.IsType<PouDeclaration>(Assert.Single(tree.Declarations));
        Assert.True(program.HasSyntaxErrors);
        Assert.Equal(["a", "b"], program.Sections[0].Variables.Select(variable => variable.Name.Text));
        Assert.IsType<ErrorTypeSyntax>(program.Sections[0].Variables[0].Type);
        Assert.True(program.Body is [ErrorStatement, AssignmentStatement]);
    }

    [Fact]
    public void The_file_that_takes_a_project_past_its_size_is_refused_and_no_other_is_read()
    {
        var half = new string(';', SyntaxTree.MaxTokens / 2);
        DiagnosticBag found = [];

        var trees = SyntaxTree.ParseAll([new("a.st", half), new("b.st", half + ";"), new("c.st", "?")], found);

        Assert.Equal([false, true], trees.Select(tree => tree.IsAbandoned));
        Assert.StartsWith("b.st(1,900001): error TK0123", Assert.Single(found).ToString());
    }

    [Fact]
    public void A_declaration_past_its_size_is_refused_at_its_start()
    {
        var values = string.Concat(Enumerable.Repeat("1,", SyntaxTree.MaxTokensOfItem / 2));

        Parsed.AssertMarked($"VAR_GLOBAL ⟦table⟧ : T := [{values}1]; END_VAR", 123, "Split it");
    }

    [Theory]
    [InlineData("x := ", "(", 119)]
    [InlineData("x := ", "f(", 119)]
    [InlineData("", "IF a THEN ", 119)]
    [InlineData("VAR a : ", "POINTER TO ", 119)]
    [InlineData("END_PROGRAM ", "NAMESPACE n ", 119)]
    [InlineData("x := ", "1 + ", 120)]
    [InlineData("x := ", "NOT ", 120)]
    [InlineData("x := ", "a.", 120)]
    [InlineData("x := ", "a := ", 120)]
    [InlineData("", "x := ; ", 121)]
    public void Source_past_a_limit_is_refused(string start, string repeated, int code)
    {
        var body = start + string.Concat(Enumerable.Repeat(repeated, 20_000)) + "a;";

        Assert.Equal(code, Parsed.Any(Parsed.InProgram(body)).Diagnostics[^1].Code);
    }
}

namespace Takt.Engine.Tests;

public sealed class VariableTests : IDisposable
{
    private readonly Rig _rig = new("""
        TYPE Color : (Red, Green := -5); Point : STRUCT x : INT := 1; tags : ARRAY[1..2] OF BOOL; END_STRUCT END_TYPE
        VAR_GLOBAL big : ULINT := 18446744073709551615; END_VAR
        PROGRAM Main
        VAR
          grid : ARRAY[-1..0, 1..2] OF SINT := [1, 2, -3, 4]; points : ARRAY[0..1] OF Point; shade : Color := Green;
          flags : WORD := 16#0200; tenth : REAL := 0.1; third : LREAL; text : STRING := 'it$'s $$5$N速';
          none : TIME; span : TIME := T#1d2h3m4s5ms; fine : LTIME := LTIME#1ms1ns;
          day : DATE := D#2024-02-29; noon : TOD := TOD#12:00:00.25; stamp : DT := DT#2106-01-01-23:59:58;
        END_VAR
          third := 1.0 / 3.0;
        END_PROGRAM
        """);

    public VariableTests() => _rig.Run(new(Pace.Virtual) { MostScans = 1 });

    [Theory]
    [InlineData("BIG", "18446744073709551615")]
    [InlineData("Main.grid[0, 1]", "-3")]
    [InlineData("Main.points[1]", "(x := 1, tags := [FALSE, FALSE])")]
    [InlineData("Main.shade", "Green")]
    [InlineData("Main.flags.9", "TRUE")]
    [InlineData("Main.flags.1", "FALSE")]
    [InlineData("Main.tenth", "0.1")]
    [InlineData("Main.third", "0.3333333333333333")]
    [InlineData("Main.text", "'it$'s $$5$N速'")]
    [InlineData("Main.none", "T#0ms")]
    [InlineData("Main.span", "T#1d2h3m4s5ms")]
    [InlineData("Main.fine", "LTIME#1ms1ns")]
    [InlineData("Main.day", "D#2024-02-29")]
    [InlineData("Main.noon", "TOD#12:00:00.25")]
    [InlineData("Main.stamp", "DT#2106-01-01-23:59:58")]
    public void A_value_is_shown_as_a_literal(string path, string text) => Assert.Equal(text, _rig[path]);

    [Theory]
    [InlineData("Main.grid[1,1]", "from -1 to 0")]
    [InlineData("Main.grid[0]", "does not index")]
    [InlineData("Main.points[0", "does not index")]
    [InlineData("Main.points[0]x", "is not the name of a variable")]
    [InlineData("Main.flags.16", "bits 0 to 15")]
    [InlineData("Main.", "has no member ''")]
    [InlineData("Mian.flags", "Did you mean 'Main'?")]
    public void A_wrong_path_is_explained(string path, string problem)
    {
        Assert.False(_rig.Controller.Variables.TryFind(path, out _, out var found));
        Assert.Contains(problem, found);
    }

    public void Dispose() => _rig.Dispose();
}

using static Takt.Engine.Tests.Retain.RetainRig;

namespace Takt.Engine.Tests.Retain;

public sealed class RetainTests : IDisposable
{
    private readonly RetainRig _rig = new();

    public void Dispose() => _rig.Dispose();

    [Fact]
    public void RetainedVariablesGoOnWhereverTheyAreDeclared()
    {
        const string Source = """
            VAR_GLOBAL PERSISTENT g : INT := 100; END_VAR
            VAR_GLOBAL RETAIN flag AT %MX0.3 : BOOL; END_VAR
            VAR_GLOBAL neighbour AT %MX0.4 : BOOL; END_VAR
            FUNCTION_BLOCK Count
            VAR RETAIN kept : INT; END_VAR VAR plain : INT; END_VAR VAR NON_RETAIN never : INT; END_VAR
                kept := kept + 1; plain := plain + 1; never := never + 1;
            END_FUNCTION_BLOCK
            PROGRAM Main
            VAR many : ARRAY[1..2] OF Count; END_VAR VAR RETAIN whole : Count; word AT %MW8 : INT; END_VAR
                many[2](); whole(); g := g + 1; word := word + 1; flag := TRUE; neighbour := TRUE;
            END_PROGRAM
            """;
        _rig.Run(Source, 5);
        _rig.Run(Source, 2);
        Assert.Equal(
            ["0", "7", "2", "7", "7", "2", "7"],
            _rig.Values(
                "many[1].kept", "many[2].kept", "many[2].plain", "whole.kept", "whole.plain", "whole.never", "word"));

        _rig.Run(Source, 0);
        Assert.Equal(("107", "TRUE", "FALSE", ""), (_rig["g"], _rig["flag"], _rig["neighbour"], _rig.Log));
    }

    [Theory]
    [InlineData(1, "4")]
    [InlineData(100_000, "1")]
    public void AFaultedScanIsNeverKept(int length, string kept)
    {
        var source = Program(
            $"a, b, c : INT; bulk : ARRAY[1..{length}] OF DINT;", "a := a + 1; c := 1 / (5 - a); b := b + 1;");
        Assert.Equal(RunEnd.ProgramFault, _rig.Run(source, 10).End);
        _rig.Run(source, 0);
        Assert.Equal([kept, kept], _rig.Values("a", "b"));
    }

    [Fact]
    public void TheLastScanOfALargeStateIsKept()
    {
        var source = Program("bulk : ARRAY[1..100000] OF DINT;", "bulk[100000] := bulk[100000] + 1;");
        _rig.Run(source, 150);
        _rig.Run(source, 0);
        Assert.Equal("150", _rig["Main.bulk[100000]"]);
    }

    [Theory]
    [InlineData("TON", "TRUE", "T#100ms", "FALSE", "TRUE")]
    [InlineData("TP", "TRUE", "T#100ms", "TRUE", "FALSE")]
    [InlineData("TOF", "n = 0", "T#99ms", "TRUE", "FALSE")]
    [InlineData("LTON", "TRUE", "LTIME#100ms", "FALSE", "TRUE")]
    public void ATimerGoesOnFromItsElapsedTime(string timer, string input, string delay, string before, string after)
    {
        var source = Program(
            $"n : DINT := -500; t : {timer};", $"IF n >= 0 THEN t(IN := {input}, PT := {delay}); END_IF n := n + 1;");
        _rig.Run(source, 561);
        _rig.Run(source, 40);
        Assert.Equal(before, _rig["Main.t.Q"]);
        _rig.Run(source, 2);
        Assert.Equal(after, _rig["Main.t.Q"]);
    }

    [Fact]
    public void PointersAndMotionBlocksStartAfresh()
    {
        var source = Program(
            "x : INT; p : POINTER TO INT; r : REFERENCE TO INT; move : MC_MoveAbsolute; clock : RTC; had : BOOL;",
            "had := p <> 0 OR __ISVALIDREF(r) OR move.Execute OR clock.Q;"
            + "x := x + 1; p := ADR(x); r REF= x; move.Execute := TRUE; clock(EN := TRUE);");
        _rig.Run(source, 2);
        Assert.Equal("TRUE", _rig["Main.had"]);
        _rig.Run(source);
        Assert.Equal(["3", "FALSE"], _rig.Values("x", "had"));
    }

    [Fact]
    public void ValuesFollowTheirNamesThroughAnEdit()
    {
        _rig.Run(Program(
            "s : ARRAY[1..2] OF Part; grid : ARRAY[0..1, 0..1] OF INT; text : STRING(20); wide : WSTRING(3);",
            "s[2].size := 2.5; s[2].colour := Green; grid[1, 0] := 10; text := 'abc'; wide := \"ü\";",
            "TYPE Hue : (Red, Green); Part : STRUCT size : LREAL; colour : Hue; END_STRUCT END_TYPE"));
        _rig.Run(Program(
            "added : INT := 4; WIDE : WSTRING(9); text : STRING(3); grid : ARRAY[-1..2, 0..3] OF INT;"
            + "s : ARRAY[0..5] OF Part;",
            types: "TYPE Hue : (Blue, Red, Green := -7) DINT;"
                + "Part : STRUCT colour : Hue; id : INT := 9; size : LREAL; END_STRUCT END_TYPE"));
        Assert.Equal(
            ["2.5", "Green", "9", "Red", "Blue", "10", "'abc'", "4"],
            _rig.Values(
                "s[2].size", "s[2].colour", "s[2].id", "s[1].colour", "s[0].colour", "grid[1,0]", "text", "added"));
        Assert.Contains("ü", _rig["Main.wide"]);
        Assert.Equal("", _rig.Log);
        Assert.Empty(_rig.Files("retain.backup*"));
    }

    [Theory]
    [InlineData("x : INT := 5;", "y : INT;", "Main.x: it is gone")]
    [InlineData("x : DINT := 5;", "x : REAL;", "Main.x: it was DINT, and is now REAL")]
    [InlineData("x : INT := 50;", "x : INT(0..9);", "Main.x: 50 lies outside 0..9")]
    [InlineData("x : STRING := 'abcd';", "x : STRING(3);", "Main.x: its text is too long")]
    [InlineData("x : ARRAY[1..5] OF INT;", "x : ARRAY[1..3] OF INT;", "Main.x: 2 of the elements")]
    [InlineData("x : ARRAY[1..5] OF INT;", "x : ARRAY[1..5] OF BOOL;", "Main.x[*]: it was INT")]
    [InlineData("x : (Idle, Busy) := Busy;", "x : (Idle, Done);", "Main.x: Busy is not a member")]
    [InlineData("x : TON;", "x : TOF;", "Main.x: it was TON, and is now TOF")]
    public void WhatCannotBeCarriedOverIsReportedAndBackedUp(string before, string after, string report)
    {
        _rig.Run(Program($"n : INT; {before}", "n := 7;"));
        var old = File.ReadAllBytes(_rig.Current);
        _rig.Run(Program($"n : INT; {after}"));
        var backup = Assert.Single(_rig.Files("retain.backup-*"));
        Assert.Contains($"Not restored: {report}", _rig.Log);
        Assert.Contains(backup, _rig.Log);
        Assert.Equal(old, File.ReadAllBytes(backup));

        _rig.Run(Program($"n : INT; {after}"));
        Assert.Equal(("7", ""), (_rig["Main.n"], _rig.Log));
    }

    [Fact]
    public void NothingIsWrittenWhileNothingChanges()
    {
        _rig.Run(Program("n : INT;", "n := 7;"));
        _rig.Run(Program("n : INT;", "n := 7;"), 100);
        Assert.Equal([_rig.Current], _rig.Files("retain.*"));
    }
}

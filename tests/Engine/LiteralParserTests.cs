using Takt.Compiler.Layout;
using Takt.Monitoring;

namespace Takt.Engine.Tests;

public sealed class LiteralParserTests
{
    private static readonly IReadOnlyList<VariableLayout> Roots = Rig.Compile("""
        TYPE Mode : (Idle, Busy := 5, Back := -1); END_TYPE
        VAR_GLOBAL
            b : BOOL; si : SINT; i : INT; li : LINT; ul : ULINT; w : WORD; part : INT(-5..10);
            r : REAL; lr : LREAL; m : Mode; s : STRING[5]; ws : WSTRING[3]; c : CHAR; wc : WCHAR;
            span : TIME; fine : LTIME; day : DATE; clock : TOD; moment : DT; lmoment : LDT;
            a : ARRAY[1..2] OF INT; p : POINTER TO INT; timer : TON;
        END_VAR
        VAR_GLOBAL CONSTANT k : INT := 1; END_VAR
        PROGRAM Main i := k; END_PROGRAM
        """, "version: 1").Program.Layout.Variables;

    [Theory]
    [InlineData("b", "bool#1", "TRUE")]
    [InlineData("w.3", "true", "TRUE")]
    [InlineData("si", "-128", "-128")]
    [InlineData("a[2]", "INT#-1_000", "-1000")]
    [InlineData("w", "WORD#16#ff_FF", "65535")]
    [InlineData("w", "8#17", "15")]
    [InlineData("w", "2#1010", "10")]
    [InlineData("ul", "16#FFFFFFFFFFFFFFFF", "18446744073709551615")]
    [InlineData("part", "-5", "-5")]
    [InlineData("r", "-2E3", "-2000")]
    [InlineData("m", "mode#busy", "Busy")]
    [InlineData("m", "Mode.Back", "Back")]
    [InlineData("m", "5", "Busy")]
    [InlineData("s", "'$41$l$$$''", "'A$N$$$''")]
    [InlineData("ws", "\"$00E4ö\"", "'äö'")]
    [InlineData("span", "time#1.5s", "T#1s500ms")]
    [InlineData("fine", "T#-5us", "LTIME#-5us")]
    [InlineData("moment", "DT#2024-2-29-12:00:00", "DT#2024-02-29-12:00:00")]
    public void ALiteralGivesItsValue(string path, string literal, string printed)
    {
        var (variable, value) = LiteralParser.Assign(Roots, path, literal);

        Assert.Equal(printed, ValueText.Format(variable.Type, value));
    }

    [Theory]
    [InlineData("b", "2", "TRUE or FALSE")]
    [InlineData("si", "128", "from -128 to 127")]
    [InlineData("w", "-1", "from 0 to 65535")]
    [InlineData("part", "11", "from -5 to 10")]
    [InlineData("i", "1.5", "whole number")]
    [InlineData("i", "T#5", "whole number")]
    [InlineData("i", "8#8", "whole number")]
    [InlineData("i", "", "whole number")]
    [InlineData("r", "1E39", "finite")]
    [InlineData("lr", "NaN", "finite")]
    [InlineData("lr", "1,5", "such as 1.5")]
    [InlineData("m", "Bussy", "'Busy'")]
    [InlineData("m", "Other#Idle", "one of Idle")]
    [InlineData("m", "2", "one of Idle")]
    [InlineData("s", "abc", "in quotes")]
    [InlineData("s", "'äöü'", "at most 5 bytes")]
    [InlineData("s", "'a$00b'", "in quotes")]
    [InlineData("s", "'a$'", "in quotes")]
    [InlineData("span", "500", "like T#")]
    [InlineData("span", "T#1us", "resolution")]
    [InlineData("span", "T#50d", "range")]
    [InlineData("day", "D#2023-02-29", "like D#")]
    [InlineData("clock", "TOD#24:00:00", "like TOD#")]
    [InlineData("k", "1", "constant")]
    [InlineData("p", "0", "another variable")]
    [InlineData("a", "[1, 2]", "one by one")]
    [InlineData("timer", "1", "one by one")]
    public void WhatDoesNotFitIsRefusedWithAdvice(string path, string literal, string advice)
    {
        var refusal = Assert.Throws<MonitorException>(() => LiteralParser.Assign(Roots, path, literal));

        Assert.Equal(MonitorFailure.Refused, refusal.Failure);
        Assert.Contains(advice, refusal.Message);
    }

    [Fact]
    public void WhatIsPrintedReadsBack()
    {
        var random = new Random(1);
        foreach (var path in "b si i li ul w r lr s ws c wc span fine day moment lmoment".Split(' '))
        {
            var type = LiteralParser.Find(Roots, path).Type;
            for (var round = 0; round < 500; round++)
            {
                var value = new byte[type.Size];
                var terminator = type.Kind switch { TypeKind.String => 1, TypeKind.WideString => 2, _ => 0 };
                random.NextBytes(value.AsSpan(..^terminator));
                var printed = ValueText.Format(type, value);

                // NaN and the infinities are refused on purpose.
                if (type.Kind != TypeKind.Real || double.IsFinite(double.Parse(printed)))
                {
                    Assert.Equal(printed, ValueText.Format(type, LiteralParser.Assign(Roots, path, printed).Value));
                }
            }
        }
    }
}

using Takt.Compiler.Layout;
using Takt.Monitoring;

namespace Takt.Engine.Tests;

/// <summary>A literal means the same in a program, to `takt set`, and to a conversion from STRING.</summary>
public sealed class LiteralAgreementTests
{
    [Theory]
    [InlineData("INT", "10#5", "5")]
    [InlineData("INT", "-16#7f", "-127")]
    [InlineData("INT", "INT#-2#1_01", "-5")]
    [InlineData("ULINT", "8#1777777777777777777777", "18446744073709551615")]
    [InlineData("BOOL", "BOOL#1", "TRUE")]
    [InlineData("LREAL", "-1.25e+2", "-125")]
    [InlineData("LREAL", "1_000.5", "1000.5")]
    [InlineData("REAL", "REAL#16#10", "16")]
    [InlineData("TIME", "T#5s1m", "T#1m5s")]
    [InlineData("TIME", "time#1.5H_2MS", "T#1h30m2ms")]
    [InlineData("TIME", "T#00000000000000000002s", "T#2s")]
    [InlineData("LTIME", "LT#-1.000001ms", "LTIME#-1ms1ns")]
    [InlineData("DATE", "D#2_024-2-29", "D#2024-02-29")]
    [InlineData("TOD", "TOD#007:5", "TOD#07:05:00")]
    [InlineData("LTOD", "LTOD#1:2:3.5000000000", "LTOD#01:02:03.5")]
    [InlineData("DT", "DATE_AND_TIME#2024-01-31-12:00:01", "DT#2024-01-31-12:00:01")]
    public void All_three_read_it_alike(string type, string literal, string printed)
    {
        var compiled = Rig.Compile($"""
            PROGRAM Main
            VAR written, converted : {type}; text : STRING := '{literal}'; END_VAR
              written := {literal};
              converted := STRING_TO_{type}(text);
            END_PROGRAM
            """, "version: 1");
        using var rig = new Rig(compiled);

        rig.Run(new(Pace.Virtual) { MostScans = 1 });

        var (variable, value) = LiteralParser.Assign(compiled.Program.Layout.Variables, "Main.written", literal);
        Assert.Equal(printed, ValueText.Format(variable.Type, value));
        Assert.Equal(printed, rig["Main.written"]);
        Assert.Equal(printed, rig["Main.converted"]);
    }
}

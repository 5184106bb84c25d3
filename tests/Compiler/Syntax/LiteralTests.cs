using Takt.Compiler.Syntax;

namespace Takt.Compiler.Tests.Syntax;

public class LiteralTests
{
    [Theory]
    [InlineData("1_000", "1000", null)]
    [InlineData("2#1010_0101", "165", null)]
    [InlineData("8#17", "15", null)]
    [InlineData("16#1e3", "483", null)]
    [InlineData("lword#16#FFFF_FFFF_FFFF_FFFF", "18446744073709551615", "LWORD")]
    [InlineData("INT#-5", "-5", "INT")]
    public void Integers(string text, string value, string? type)
    {
        var literal = Assert.IsType<IntegerLiteral>(Parsed.Expression(text));
        Assert.Equal((Int128.Parse(value), type), (literal.Value, literal.TypeName));
    }

    [Theory]
    [InlineData("1_0.5", 10.5)]
    [InlineData("1E3", 1000)]
    [InlineData("2e-2", 0.02)]
    [InlineData("LREAL#-1.5e+1", -15)]
    public void Reals(string text, double value) =>
        Assert.Equal(value, Assert.IsType<RealLiteral>(Parsed.Expression(text)).Value);

    [Theory]
    [InlineData("t#1m_30s", TimeLiteralKind.Time, 90_000_000_000)]
    [InlineData("TIME#1.5h", TimeLiteralKind.Time, 5_400_000_000_000)]
    [InlineData("T#49d17h2m47s295ms", TimeLiteralKind.Time, 4_294_967_295_000_000)]
    [InlineData("LTIME#-1ms2us3ns", TimeLiteralKind.LongTime, -1_002_003)]
    [InlineData("D#2000-1-1", TimeLiteralKind.Date, 946_684_800_000_000_000)]
    [InlineData("LDATE#1969-12-31", TimeLiteralKind.LongDate, -86_400_000_000_000)]
    [InlineData("TIME_OF_DAY#0:01", TimeLiteralKind.TimeOfDay, 60_000_000_000)]
    [InlineData("LTOD#00:00:01.000000001", TimeLiteralKind.LongTimeOfDay, 1_000_000_001)]
    [InlineData("DT#2106-02-07-06:28:15", TimeLiteralKind.DateAndTime, 4_294_967_295_000_000_000)]
    public void Times(string text, TimeLiteralKind kind, long nanoseconds)
    {
        var literal = Assert.IsType<TimeLiteral>(Parsed.Expression(text));
        Assert.Equal((kind, nanoseconds), (literal.Kind, literal.Nanoseconds));
    }

    [Theory]
    [InlineData("'$$$'$n$41'", "$'\nA", "24270A41")]
    [InlineData("'(*轴'", "(*轴", "282AE8BDB4")]
    [InlineData("'$FF'", "ÿ", "FF")]
    [InlineData("'$C3$A4'", "ä", "C3A4")]
    [InlineData("\"$00E4$\"\"", "ä\"", "C3A422")]
    public void Strings(string text, string value, string bytes)
    {
        var literal = Assert.IsType<StringLiteral>(Parsed.Expression(text));
        Assert.Equal((value, bytes), (literal.Value, Convert.ToHexString(literal.Bytes.AsSpan())));
    }

    [Fact]
    public void Other_literals()
    {
        Assert.True(Parsed.Expression("BOOL#1") is BoolLiteral { Value: true });
        Assert.True(Parsed.Expression("Lib.Color#Red") is EnumLiteral { Type.Text: "Lib.Color", Member.Text: "Red" });
        Assert.True(Parsed.Expression("%q1.2") is DirectAddress { Area: 'Q', Size: 'X', Indices: [1, 2] });
        Assert.True(Parsed.Expression("a[1].3") is PartialAccessExpression { Bits: 1, Index: 3 });
        Assert.True(Parsed.Expression("a.%W1") is PartialAccessExpression { Bits: 16, Index: 1 });
    }
}

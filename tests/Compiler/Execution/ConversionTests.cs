namespace Takt.Compiler.Tests.Execution;

public sealed class ConversionTests
{
    private static readonly (string Type, string Value)[] Samples =
    [
        ("BOOL", "TRUE"), ("SINT", "-128"), ("INT", "-300"), ("DINT", "-2147483648"), ("LINT", "-9007199254740993"),
        ("USINT", "255"), ("UINT", "65535"), ("UDINT", "4294967295"), ("ULINT", "18446744073709551615"),
        ("BYTE", "128"), ("WORD", "256"), ("DWORD", "16777217"), ("LWORD", "16#8000008000000001"),
        ("REAL", "-2.5"), ("LREAL", "1E19"), ("TIME", "T#49d"), ("LTIME", "LTIME#1s999999ns"),
        ("DATE", "D#2106-02-07"), ("LDATE", "LDATE#2200-01-01"), ("TOD", "TOD#23:59:59.999"),
        ("LTOD", "LTOD#12:00:00.000000001"), ("DT", "DT#2038-01-19-03:14:08"), ("LDT", "LDT#2024-02-29-01:02:03.5"),
        ("CHAR", "'A'"), ("WCHAR", "\"中\""), ("STRING", "'-12.5'"), ("WSTRING", "\"T#2s\""),
    ];

    [Fact]
    public void Every_pair_converts_a_constant_as_it_does_a_variable_and_allocates_nothing()
    {
        var pairs = (from source in Samples from target in Samples select (source, To: target.Type)).Index().ToList();
        var variables = pairs.Select(pair => $"""
            VAR_GLOBAL CONSTANT k{pair.Index} : {pair.Item.source.Type} := {pair.Item.source.Value}; END_VAR
            VAR_GLOBAL v{pair.Index} : {pair.Item.source.Type} := {pair.Item.source.Value};
            folded{pair.Index}, run{pair.Index} : {pair.Item.To}; END_VAR
            """);
        var statements = pairs.Select(pair => $"""
            folded{pair.Index} := {pair.Item.source.Type}_TO_{pair.Item.To}(k{pair.Index});
            run{pair.Index} := TO_{pair.Item.To}(v{pair.Index});
            """);
        using var plc = new Plc(string.Join('\n', [.. variables, "PROGRAM Main", .. statements, "END_PROGRAM"]));

        plc.Scan();
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        plc.Scan();

        Assert.Equal(allocated, GC.GetAllocatedBytesForCurrentThread());
        Assert.Null(plc.Fault);
        Assert.All(pairs, pair => Assert.Equal(plc[$"folded{pair.Index}"], plc[$"run{pair.Index}"]));
    }
}

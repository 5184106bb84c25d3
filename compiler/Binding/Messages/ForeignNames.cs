namespace Takt.Compiler.Binding;

/// <summary>What other languages call the types and functions of ST. No measure of spelling would find these.</summary>
internal static class ForeignNames
{
    public static string? ForType(string name) => Advise(name.ToUpperInvariant() switch
    {
        "BOOLEAN" => "BOOL",
        "INTEGER" or "SHORT" or "INT16" => "INT",
        "INT32" => "DINT",
        "LONG" => "DINT or LINT",
        "INT64" => "LINT",
        "UINT8" => "USINT",
        "UINT16" => "UINT",
        "UINT32" => "UDINT",
        "UINT64" => "ULINT",
        "FLOAT" or "SINGLE" => "REAL",
        "DOUBLE" => "LREAL",
        "TIMER" => "TON, TOF or TP",
        "COUNTER" => "CTU, CTD or CTUD",
        _ => null,
    });

    public static string? ForValue(string name) => Advise(name.ToUpperInvariant() switch
    {
        "POW" => "EXPT",
        "ROUND" => "TO_DINT",
        "STRLEN" => "LEN",
        "CLAMP" => "LIMIT",
        "BREAK" => "EXIT",
        _ => null,
    });

    private static string? Advise(string? name) => name is null ? null : $" In Structured Text, write {name}.";
}

using System.Net;
using Takt.Config.Yaml;
using Takt.Diagnostics;
using static Takt.Config.Yaml.Shapes;

namespace Takt.Config.Loading;

/// <summary>Declares and reads the `modbus` section.</summary>
internal static class ModbusReader
{
    private static readonly string[] Tables = ["coils", "discrete_inputs", "holding_registers", "input_registers"];

    private static readonly Key Address =
        new("address", Integer(0, ushort.MaxValue), "The first address, counted from 0.", Required: true);

    private static readonly Key Variable = new("variable", Text, "The variable's name.", Required: true);

    private static readonly Shape Readable = ListOf(Section(Address, Variable));

    private static readonly Shape Writable =
        ListOf(Section(Address, Variable, new("writable", Flag, "Panels may write it. Default: false.")));

    public static Shape Shape { get; } = Section(
        new("listen", Text, "The address and port. Default: 127.0.0.1:5020."),
        new("allow", ListOf(Text), "The addresses and networks that may connect. Needed off loopback."),
        new("word_order", Choice("high_first", "low_first"), "Of values wider than a register. Default: high_first."),
        new(Tables[0], Writable, "BOOLs, for functions 1, 5 and 15."),
        new(Tables[1], Readable, "BOOLs, for function 2."),
        new(Tables[2], Writable, "Numbers, for functions 3, 6 and 16."),
        new(Tables[3], Readable, "Numbers, for function 4."));

    public static ModbusConfig? Read(Setting section, DiagnosticBag diagnostics)
    {
        if (!section.IsGiven)
        {
            return null;
        }

        var (listen, endPoint) = (section["listen"], new IPEndPoint(IPAddress.Loopback, 5020));
        if (listen.Text is { } text)
        {
            if (!text.Contains(':') || !IPEndPoint.TryParse(text, out var given))
            {
                diagnostics.Error(
                    ConfigCode.BadModbusAddress, listen.Span, "Give an address and a port, as in 0.0.0.0:502.");
            }
            else if (!IPAddress.IsLoopback((endPoint = given).Address) && section["allow"].Items.Count == 0)
            {
                diagnostics.Error(ConfigCode.BadModbusAddress, listen.Span,
                    "Modbus has no passwords, so off loopback 'allow' must list the panels' addresses.");
            }
        }

        var entries =
            from table in Enum.GetValues<ModbusTable>()
            from item in section[Tables[(int)table]].Items
            where item["address"].Int32 is not null && item["variable"].Text is not null
            let isWritable = item.Items.Any(key => key is { Key: "writable", Flag: true })
            select new ModbusEntry(
                table, item["address"].Int32!.Value, item["variable"].Text!, isWritable, item["variable"].Span);
        var allow = section["allow"].Items.Select(item => Network(item, diagnostics)).OfType<IPNetwork>();
        return new(endPoint, [.. allow], section["word_order"].Text == "low_first", [.. entries]);
    }

    private static IPNetwork? Network(Setting item, DiagnosticBag diagnostics)
    {
        if (item.Text is not { } text)
        {
            return null;
        }

        // .NET would read 192.168.1 as 192.168.0.1.
        var isWhole = text.Contains(':') || text.Count('.') == 3;
        var prefix = text.Contains('/') ? "" : text.Contains(':') ? "/128" : "/32";
        if (isWhole && IPNetwork.TryParse(text + prefix, out var network))
        {
            return network;
        }

        diagnostics.Error(
            ConfigCode.BadModbusAddress, item.Span, "Give an address, or a network such as 192.168.1.0/24.");
        return null;
    }
}

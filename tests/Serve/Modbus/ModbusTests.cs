using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Takt.Config;
using Takt.Serve.Modbus;
using Takt.Tests;

namespace Takt.Serve.Tests.Modbus;

/// <summary>One controller and its server, for all of the tests.</summary>
public sealed class Panel : IDisposable
{
    public const string Source = """
        TYPE Mode : (Idle, Run); END_TYPE
        PROGRAM Main
        VAR start, started : BOOL; speed : REAL := 1.5; small : SINT := -2;
        mode : Mode; big : DINT := 16#12345678; END_VAR
        VAR wide : LINT := 16#1111222233334444; exact : LREAL; percent : INT (0..100); END_VAR
        VAR CONSTANT most : INT := 3; END_VAR
          started := start;
        END_PROGRAM
        """;

    private readonly ScratchFolder _folder = new();

    public Panel()
        : this("high_first")
    {
    }

    internal Panel(string wordOrder)
    {
        _folder.Write("main.st", Source);
        _folder.Write("takt.yaml", $$"""
            modbus:
              word_order: {{wordOrder}}
              listen: 127.0.0.1:0
              allow: [127.0.0.1]
              coils: [{address: 0, variable: Main.start, writable: true}]
              discrete_inputs: [{address: 3, variable: Main.started}]
              holding_registers:
                - {address: 0, variable: Main.speed, writable: true}
                - {address: 2, variable: Main.small, writable: true}
                - {address: 3, variable: Main.mode, writable: true}
                - {address: 4, variable: Main.big}
                - {address: 20, variable: Main.wide}
                - {address: 24, variable: Main.exact, writable: true}
                - {address: 28, variable: Main.percent, writable: true}
              input_registers: [{address: 10, variable: Main.big}]
            """);
        Controller = Start("run", _folder.Path);
        Server = Start("serve", "--listen", "127.0.0.1:0");
        Server.WaitFor("Modbus TCP: ");
        Port = int.Parse(Regex.Match(Server.Errors, @"Modbus TCP: \S+:(\d+)").Groups[1].Value);
        Assert.True(SpinWait.SpinUntil(() => Ask("04000A0001") is ['0', '4', ..], TimeSpan.FromMinutes(1)));
    }

    public int Port { get; }

    internal TaktProcess Controller { get; }

    internal TaktProcess Server { get; }

    public static byte[] Frame(byte[] pdu) => [0, 7, 0, 0, 0, (byte)(pdu.Length + 1), 1, .. pdu];

    public static byte[] Reply(Stream stream)
    {
        var header = new byte[7];
        stream.ReadExactly(header);
        var pdu = new byte[header[5] - 1];
        stream.ReadExactly(pdu);
        return pdu;
    }

    public NetworkStream Connect(string from = "127.0.0.1")
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        socket.Bind(new IPEndPoint(IPAddress.Parse(from), 0));
        socket.Connect(IPAddress.Loopback, Port);
        return new(socket, ownsSocket: true) { ReadTimeout = 30_000 };
    }

    public string Ask(string hex)
    {
        using var stream = Connect();
        stream.Write(Frame(Convert.FromHexString(hex)));
        return Convert.ToHexString(Reply(stream));
    }

    public void Dispose()
    {
        Server.Dispose();
        Controller.Dispose();
        _folder.Dispose();
    }

    private TaktProcess Start(params string[] arguments) =>
        new(new ProcessStartInfo(TaktProcess.Program, arguments) { Environment = { ["TAKT_RUNTIME_DIR"] = _folder.Path } });
}

public class ModbusTests(Panel panel) : IClassFixture<Panel>
{
    [Theory]
    [InlineData("0400090003", "0406000012345678")]
    [InlineData("0300020001", "0302FFFE")]
    [InlineData("0300140004", "03081111222233334444")]
    [InlineData("06001C0064", "06001C0064")]
    [InlineData("06001C0065", "8603")]
    [InlineData("10001900030600000000" + "0000", "9002")]
    [InlineData("0600030001", "0600030001")]
    [InlineData("0F000000010101", "0F00000001")]
    [InlineData("2B0E0100", "AB01")]
    [InlineData("0300640002", "8302")]
    [InlineData("030000007E", "8303")]
    [InlineData("0600000001", "8602")]
    [InlineData("10000400020400000001", "9002")]
    [InlineData("0600020080", "8603")]
    [InlineData("0600030002", "8603")]
    [InlineData("1000000002047FC00000", "9003")]
    [InlineData("0500001234", "8503")]
    public void A_request_gets_its_reply(string request, string reply) => Assert.Equal(reply, panel.Ask(request));

    [Fact]
    public void A_write_with_one_wrong_value_changes_nothing()
    {
        Assert.Equal("9003", panel.Ask("10001800050A" + "3FF8000000000000" + "0065"));

        Assert.Equal("03080000000000000000", panel.Ask("0300180004"));
    }

    [Fact]
    public void The_low_word_may_come_first_and_a_stopped_controller_gives_an_exception()
    {
        using var swapped = new Panel("low_first");

        Assert.Equal("03084444333322221111", swapped.Ask("0300140004"));
        Assert.Equal("1000180004", swapped.Ask("100018000408" + "0000000000003FF8"));
        swapped.Controller.WaitFor("writes Main.exact := 1.5.");

        swapped.Controller.Signal(TaktProcess.Kill);
        swapped.Controller.Wait();

        Assert.Equal("8304", swapped.Ask("0300140004"));
        Assert.Equal("8504", swapped.Ask("050000FF00"));
    }

    [Fact]
    public void A_connection_beyond_the_limit_is_closed_and_the_others_are_served()
    {
        var config = new ModbusConfig(new(IPAddress.Loopback, 0), [], false, []);
        using var server = new ModbusServer(config, (request, _) => request);
        var address = server.Start();
        var clients = Enumerable.Range(0, ModbusServer.MostConnections + 1)
            .Select(_ => new TcpClient($"{address.Address}", address.Port) { ReceiveTimeout = 30_000 })
            .ToList();

        Assert.Equal(-1, clients[^1].GetStream().ReadByte());
        clients[^2].GetStream().Write(Panel.Frame([3]));
        Assert.Equal([3], Panel.Reply(clients[^2].GetStream()));
        clients.ForEach(client => client.Dispose());
    }

    [Fact]
    public void Mbpoll_reads_and_writes_the_variables()
    {
        var mbpoll = Environment.GetEnvironmentVariable("PATH")!.Split(':')
            .Select(folder => Path.Combine(folder, "mbpoll")).FirstOrDefault(File.Exists);
        Assert.SkipWhen(mbpoll is null, "mbpoll is not installed.");
        string Poll(string options, params string[] values)
        {
            using var process = new TaktProcess(
                new(mbpoll!, ["-p", $"{panel.Port}", "-0", "-1", "-B", "-o", "10",
                    .. options.Split(' '), "127.0.0.1", .. values]));
            var result = process.Wait();
            Assert.True(result.ExitCode == 0, result.ToString());
            return result.Output;
        }

        Poll("-t 4:float -r 0", "42.25");
        Poll("-t 0 -r 0", "1");

        Assert.Matches(@"\[0\]:\s+42.25", Poll("-t 4:float -r 0"));
        Assert.Matches(@"\[3\]:\s+1", Poll("-t 1 -r 3"));
        Assert.Matches(@"\[10\]:\s+305419896", Poll("-t 3:int -r 10"));
        panel.Controller.WaitFor("Modbus client 127.0.0.1 writes Main.speed := 42.25.");
    }

    [Fact]
    public void Malformed_and_split_frames_each_get_one_reply_in_order()
    {
        var random = new Random(7);
        byte[] functions = [1, 2, 3, 4, 5, 6, 15, 16, 0, 99];
        using var stream = panel.Connect();
        for (var round = 0; round < 300; round++)
        {
            byte[] noise =
                [functions[random.Next(10)], .. Enumerable.Range(0, random.Next(12)).Select(_ => (byte)random.Next(4, 256))];
            byte[] bytes = [.. Panel.Frame(noise), .. Panel.Frame([4, 0, 10, 0, 1])];
            foreach (var piece in bytes.Chunk(random.Next(1, 30)))
            {
                stream.Write(piece);
            }

            Assert.True(Panel.Reply(stream) is [var code, >= 1 and <= 3] && code == (noise[0] | 0x80));
            Assert.Equal([4, 2, 0x12, 0x34], Panel.Reply(stream));
        }
    }

    [Theory]
    [InlineData("000100000100" + "01", "127.0.0.1")]
    [InlineData("000100010006" + "01", "127.0.0.1")]
    [InlineData("000100000000" + "01", "127.0.0.1")]
    [InlineData("", "127.0.0.2")]
    public void An_oversized_or_foreign_header_or_a_stranger_is_shut_out(string header, string from)
    {
        using var stream = panel.Connect(from);

        stream.Write(Convert.FromHexString(header));

        Assert.Equal(-1, stream.ReadByte());
        Assert.Equal("04021234", panel.Ask("04000A0001"));
    }

    [Theory]
    [InlineData("holding_registers: [{address: 0, variable: Main.most, writable: true}]", "is a constant")]
    [InlineData("listen: 0.0.0.0:502", "'allow' must list")]
    [InlineData("coils: [{address: 0, variable: Main.strat}]", "Did you mean 'start'?")]
    [InlineData("coils: [{address: 0, variable: Main.speed}]", "takes a BOOL")]
    [InlineData("input_registers: [{address: 0, variable: Main.big}, {address: 1, variable: Main.mode}]", "address 1 is")]
    public void Check_reports_a_wrong_map(string line, string message)
    {
        using var folder = new ScratchFolder();
        folder.Write("main.st", Panel.Source);
        folder.Write("takt.yaml", $"modbus:\n  {line}\n");

        var result = TaktProcess.Run("check", folder.Path);

        Assert.Equal(1, result.ExitCode);
        Assert.Matches($@"takt.yaml\(2,\d+\): error .*{Regex.Escape(message)}", result.Errors);
    }
}

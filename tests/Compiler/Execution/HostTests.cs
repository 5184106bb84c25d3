using System.Reflection;
using System.Reflection.Metadata;
using System.Runtime.InteropServices;
using Takt.Diagnostics;

namespace Takt.Compiler.Tests.Execution;

/// <summary>What the engine relies on in compiled programs.</summary>
public sealed class HostTests
{
    private const string Counter = "PROGRAM Main VAR n : INT := 5; END_VAR\n n := n + 1;\n END_PROGRAM";

    [Fact]
    public void One_program_serves_several_memories()
    {
        using var first = new Plc(Counter);
        using var second = new Plc(first.Program);

        Assert.Equal(("8", "6"), (first.Scan(3)["Main.n"], second.Scan()["Main.n"]));
    }

    [Fact]
    public void A_native_block_works_on_its_instance_and_is_given_the_host()
    {
        var options = new CompilationOptions
        {
            Library =
            [
                new("Scale.st", """
                    {attribute 'native'} FUNCTION_BLOCK Scale
                    VAR_INPUT On : BOOL; Value : LREAL; END_VAR VAR_OUTPUT Sum : LREAL; END_VAR
                    END_FUNCTION_BLOCK
                    """),
            ],
            NativeBlocks =
                new Dictionary<string, MethodInfo> { ["Scale"] = typeof(Scale).GetMethod(nameof(Scale.Run))! },
        };
        var source = "PROGRAM Main VAR s : Scale; i : INT; END_VAR "
            + "FOR i := 1 TO 3 DO s(On := i > 1, Value := i); END_FOR END_PROGRAM";
        var host = GCHandle.Alloc(new Host(10));
        using var plc = new Plc(Plc.Load(new("test.st", source), options), GCHandle.ToIntPtr(host));

        Assert.Equal("50", plc.Scan()["Main.s.Sum"]);
        host.Free();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_fault_in_the_library_names_the_users_line(bool optimize)
    {
        var library = new SourceText(
            "Share.st", "FUNCTION Share : INT VAR_INPUT n : INT; END_VAR Share := 6 / n; END_FUNCTION");
        var source = new SourceText(
            "test.st", "PROGRAM Main VAR x : INT; END_VAR\nx := Share(2);\nx := Share(x - 3);\nEND_PROGRAM");
        using var plc = new Plc(Plc.Load(source, new() { Library = [library], Optimize = optimize }));

        Assert.StartsWith("test.st(3,1): In Share: Division by zero", plc.Scan().Fault);
    }

    [Fact]
    public void Scans_and_faults_allocate_nothing()
    {
        using var plc = new Plc("""
            PROGRAM Main
            VAR n : DINT; x : LREAL; s : STRING; w : WSTRING; delay : TON; a : ARRAY[0..49] OF TIME; END_VAR
              delay(IN := TRUE, PT := T#5ms);
              s := CONCAT(LREAL_TO_STRING(SIN(DINT_TO_LREAL(n))), DT_TO_STRING(DINT_TO_DT(n)));
              w := STRING_TO_WSTRING(s);
              x := STRING_TO_LREAL(s) + FIND(s, '1');
              a[n] := STRING_TO_TIME(TIME_TO_STRING(delay.ET));
              n := n + 1;
            END_PROGRAM
            """);

        var before = GC.GetAllocatedBytesForCurrentThread();
        plc.Scan(60);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Contains("index 50", plc.Fault);
    }

    [Fact]
    public async Task The_watchdog_ends_a_loop_that_is_already_running()
    {
        using var plc = new Plc(
            "PROGRAM Main VAR n : DINT; END_VAR WHILE n >= 0 DO n := (n + 1) MOD 10; END_WHILE END_PROGRAM");
        var scan = Task.Factory.StartNew(() => plc.Scan(), TaskCreationOptions.LongRunning);

        await Task.Delay(20);
        plc.ExpireWatchdog();

        Assert.Contains("watchdog", (await scan.WaitAsync(TimeSpan.FromSeconds(20))).Fault);
    }

    [Fact]
    public void The_symbols_map_code_to_lines_of_the_source()
    {
        var image = Compilation.Create([new("test.st", Counter)], new(), new DiagnosticBag()).Emit();
        using var provider = MetadataReaderProvider.FromPortablePdbImage([.. image.Symbols]);
        var pdb = provider.GetMetadataReader();

        var point = Assert.Single(
            pdb.MethodDebugInformation.SelectMany(method => pdb.GetMethodDebugInformation(method).GetSequencePoints()));
        Assert.Equal(("test.st", 2), (pdb.GetString(pdb.GetDocument(point.Document).Name), point.StartLine));
    }

    public sealed record Host(double Factor);

    public struct Scale
    {
        public bool On;
        public double Value;
        public double Sum;

        public void Run(Host host) => Sum += On ? Value * host.Factor : 0;
    }
}

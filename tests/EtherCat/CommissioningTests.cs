using Takt.Config;
using Takt.Diagnostics;
using Takt.EtherCat.Commissioning;
using Takt.MasterPort;
using Takt.Simulator;

namespace Takt.EtherCat.Tests;

public class CommissioningTests
{
    private const int Steps = 20_000;

    [Theory]
    [InlineData(Rig.Xinje)]
    [InlineData(Rig.HollySys)]
    public void AFactoryDriveRunsOnlyAfterCommissioningAndAPowerCycle(string model)
    {
        var bench = new Bench(model);
        Assert.Contains("takt commission", bench.Refusal());

        Assert.True(bench.Commission().NeedsSaving);
        Assert.Contains("runs on the old one until a power cycle. Switch it off and on", bench.Refusal());
        Assert.Equal(PowerCycleMark.Saved, bench.Use(bus => ScannedDevice.Of(bus.Devices[0]).Mark));

        bench.Writes.Clear();
        Assert.Equal(PowerCycleMark.Saved, bench.Commission().Mark);
        bench.CyclePower();
        Assert.Equal(PowerCycleMark.None, bench.Commission().Mark);
        Assert.Empty(bench.Writes);
        Assert.Null(bench.Refusal());
    }

    [Theory]
    [InlineData(Rig.Leadshine)]
    [InlineData(Rig.Umot)]
    public void ADriveThatTakesItsScaleAtOnceNeedsNoCommissioning(string model)
    {
        var bench = new Bench(model);
        Assert.False(bench.Commission().NeedsSaving);
        Assert.Empty(bench.Writes);
        Assert.Null(bench.Refusal());
    }

    [Theory]
    [InlineData(Rig.Xinje)]
    [InlineData(Rig.HollySys)]
    public void AScaleWrittenByHandIsRefusedUntilItIsSavedAndInForce(string model)
    {
        var bench = new Bench(model);
        Assert.True(bench.Use(bus =>
        {
            var editor = new ObjectEditor(bus.Devices[0], bench.Scale, null);
            editor.Write($"{Steps}");
            return editor.NeedsPowerCycle;
        }));
        Assert.Contains("Run `takt commission`", bench.Refusal());
        Assert.True(bench.Commission().NeedsSaving);
        bench.CyclePower();
        Assert.Null(bench.Refusal());
    }

    [Fact]
    public void ASaveThatFailsIsTriedAgainThoughTheScaleReadsRight()
    {
        var bench = new Bench(Rig.HollySys) { Misbehaviour = (0x1010, RequestOutcome.NoAnswer) };
        Assert.Contains("writing 0x1010:01 failed", Assert.Throws<BusException>(bench.Commission).Message);
        Assert.NotNull(bench.Refusal());

        bench.Misbehaviour = null;
        Assert.True(bench.Commission().NeedsSaving);
        bench.CyclePower();
        Assert.Null(bench.Refusal());
    }

    [Fact]
    public void AValueThatTheDriveDropsIsNotSaved()
    {
        var bench = new Bench(Rig.HollySys) { Misbehaviour = (0x2000, RequestOutcome.Done) };
        Assert.Contains("reads back as 10000", Assert.Throws<BusException>(bench.Commission).Message);
        Assert.DoesNotContain(bench.Writes, address => address.Index == 0x1010);
    }

    [Theory]
    [MemberData(nameof(Rig.EveryFamily), MemberType = typeof(Rig))]
    public void AScanWordsTheFaultThatADriveHoldsAndWritesNothing(string model)
    {
        var bench = new Bench(model);
        Assert.Null(bench.Use(bus => ScannedDevice.Of(bus.Devices[0])).Fault);
        bench.Machine.Apply(new("d0", MachineEventKind.Fault, "overvoltage"));
        var fault = bench.Use(bus => ScannedDevice.Of(bus.Devices[0])).Fault;
        Assert.Contains("voltage", fault, StringComparison.OrdinalIgnoreCase);
        Assert.Empty(bench.Writes);
    }

    [Fact]
    public void AnUnknownDevicesNameStaysInItsComment()
    {
        var bench = new Bench(Rig.Umot);
        bench.Port.Rename = identity => identity with { Vendor = 7, Name = "a\u2028cycle: 7\n\u0085b: \u001b[2J" };
        var draft = bench.Use(bus => ConfigDraft.Write([ScannedDevice.Of(bus.Devices[0])], "it's#1"));
        var diagnostics = new DiagnosticBag();
        var config = ConfigLoader.Load(new SourceText("takt.yaml", draft), diagnostics);

        Assert.Empty(diagnostics);
        Assert.Equal("it's#1", config!.EtherCat.Interface);
        Assert.Contains("ESI file", draft);
        Assert.DoesNotContain(draft, letter => letter is '\u001b' or '\u2028' or '\u0085');
    }

    [Theory]
    [InlineData("i8", "-128", "80", "-128")]
    [InlineData("i8", "0xFF", "FF", "-1")]
    [InlineData("i32", "-16#1F4", "0CFEFFFF", "-500")]
    [InlineData("u16", "2#1000_0000", "8000", "128")]
    [InlineData("u64", "18446744073709551615", "FFFFFFFFFFFFFFFF", "18446744073709551615")]
    [InlineData("f32", "1.5", "0000C03F", "1.5")]
    [InlineData("string", "save", "73617665", "save")]
    [InlineData("bytes", "01 a0", "01A0", "01 A0")]
    public void ValuesGoToBytesAndBack(string name, string text, string bytes, string shown)
    {
        var type = SdoType.Named.Single(known => known.Name == name);
        Assert.Equal(bytes, Convert.ToHexString(type.Parse(text)));
        Assert.Equal(shown, type.Format(type.Parse(text)));
    }

    [Theory]
    [InlineData("i8", "128")]
    [InlineData("i8", "-129")]
    [InlineData("u8", "-1")]
    [InlineData("u8", "0x100")]
    [InlineData("u8", "0x")]
    [InlineData("u16", "1.5")]
    [InlineData("f32", "1e39")]
    [InlineData("bytes", "1")]
    [InlineData("string", "")]
    public void AValueThatDoesNotFitIsRefused(string name, string text) =>
        Assert.Throws<FormatException>(() => SdoType.Named.Single(known => known.Name == name).Parse(text));

    /// <summary>One drive from the factory, which lasts from one use of the bus to the next.</summary>
    private sealed class Bench
    {
        private readonly ProjectConfig _config;

        public Bench(string model)
        {
            _config = Rig.Configure([model], steps: Steps);
            Machine = new(new(_config.Cycle, [Rig.Simulate("d0", model) with { Factory = true }]));
            Port = new(Machine.Port) { Intercept = Watch };
        }

        public SimulatedMachine Machine { get; }

        public MeddlingPort Port { get; }

        public List<ObjectAddress> Writes { get; } = [];

        /// <summary>Writes to this object end so, and never reach the drive.</summary>
        public (int Index, RequestOutcome Outcome)? Misbehaviour { get; set; }

        public ObjectId Scale => _config.EtherCat.Devices[0].Profile.StepsPerRev!.Target.Id;

        public T Use<T>(Func<ServiceBus, T> work)
        {
            using var bus = new ServiceBus(Port, isRealTime: false);
            return work(bus);
        }

        public Comparison Commission() => Use(bus =>
        {
            bus.Match(_config);
            var comparison = Commissioner.Compare(bus.Devices[0]);
            Assert.True(!comparison.NeedsSaving || Commissioner.Apply(bus, comparison));
            return comparison;
        });

        public void CyclePower()
        {
            Machine.Apply(new("d0", MachineEventKind.PowerCycle));
            for (var cycle = 0; cycle < 500; cycle++)
            {
                Port.Exchange();
            }
        }

        /// <summary>Why a run does not start; null if it does.</summary>
        public string? Refusal()
        {
            var bus = new Rig(_config, Machine).Bus;
            for (var cycle = 0; cycle < 20_000 && bus.Phase == BusPhase.Starting; cycle++)
            {
                bus.Exchange();
                bus.WriteOutputs();
            }

            return bus.Phase == BusPhase.Operational ? null : bus.FailureMessage ?? "It never started.";
        }

        private RequestOutcome? Watch(DeviceRequest request)
        {
            Assert.False(request is { Kind: RequestKind.RequestState, State: > EtherCatState.PreOperational });
            if (request.Kind != RequestKind.WriteSdo)
            {
                return null;
            }

            Writes.Add(request.Address);
            return request.Address.Index == Misbehaviour?.Index ? Misbehaviour.Value.Outcome : null;
        }
    }
}

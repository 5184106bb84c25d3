using Takt.Engine.Service;
using Takt.Engine.Tasks;
using Takt.Tests;

namespace Takt.Engine.Tests.Service;

public sealed class ServiceNotifierTests : IDisposable
{
    private const string Counter = "PROGRAM Main VAR n : INT; END_VAR n := n + 1; END_PROGRAM";

    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(250);

    private readonly Dictionary<string, string> _environment = new()
    {
        ["NOTIFY_SOCKET"] = $"@takt-test-{Guid.NewGuid()}",
        ["WATCHDOG_USEC"] = "100000",
    };

    private readonly ManagerSocket _manager;

    public ServiceNotifierTests() => _manager = new(_environment["NOTIFY_SOCKET"]);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_watchdog_is_fed_only_while_both_tasks_advance(bool holdsBus)
    {
        using var rig = new Rig(Counter, $$"""
            version: 1
            watchdog: 60s
            ethercat: {devices: [{name: drive, model: {{Families.Models[1]}}, steps_per_rev: 10000}]}
            """);
        using ManualResetEventSlim open = new(false), always = new(true);
        using var port = new ObservedPort(
            ShutdownTests.MachineOf(Families.Models[1]).Port, (holdsBus ? open : always).Wait);
        rig.Controller.Hooks.Add(new Gate(holdsBus ? always : open));
        using var notifier = ServiceNotifier.Start(rig.Controller, _environment.GetValueOrDefault)!;
        var run = Task.Factory.StartNew(() => rig.Run(new(Pace.Threaded), port), TaskCreationOptions.LongRunning);
        try
        {
            Assert.Equal("STATUS=Starting\n", _manager.ReadUntil("Starting") + _manager.Listen(Moment));
            open.Set();
            Assert.Contains("READY=1\nSTATUS=Running\nWATCHDOG_USEC=120002000", _manager.ReadUntil("WATCHDOG=1"));

            open.Reset();
            _manager.Listen(2 * Moment);
            Assert.Equal("", _manager.Listen(Moment));
            open.Set();
            Assert.Matches(@"STATUS=Running: \d+ scans, \d+ overruns", _manager.ReadUntil("WATCHDOG=1"));
        }
        finally
        {
            open.Set();
            rig.Controller.RequestStop();
            notifier.Finish(await run);
        }

        Assert.Contains("STOPPING=1", _manager.ReadUntil("STATUS=Stopped after"));
    }

    [Fact]
    public void A_fault_in_the_first_scan_is_never_ready_and_stays_as_the_status()
    {
        using var rig = new Rig(Counter.Replace("n + 1", "1 / n"));
        using var notifier = ServiceNotifier.Start(rig.Controller, _environment.GetValueOrDefault)!;

        notifier.Finish(rig.Run(new(Pace.Virtual)));

        var heard = _manager.ReadUntil("STATUS=Stopped");
        Assert.DoesNotContain("READY", heard);
        Assert.Contains("main.st(1,", heard);
    }

    public void Dispose() => _manager.Dispose();

    private sealed class Gate(ManualResetEventSlim open) : IScanHook
    {
        public void BeforeScan(long nanoseconds) => open.Wait();

        public void AfterScan(long nanoseconds, bool isWhole)
        {
        }
    }
}

using Takt.Engine.Doctor;
using Takt.Tests;

namespace Takt.Engine.Tests.Service;

public sealed class DoctorTests : IDisposable
{
    private const string Nic = "sys/class/net/eth1";

    private readonly ScratchFolder _root = new();
    private Coalescing _coalescing = new(0, 0, false);

    public DoctorTests()
    {
        _root.Write("proc/sys/kernel/version", "#1 SMP PREEMPT_RT Debian\n");
        _root.Write("proc/sys/kernel/sched_rt_runtime_us", "-1\n");
        _root.Write("proc/sys/kernel/sched_rt_period_us", "1000000\n");
        _root.Write("proc/self/status", "CapPrm:\t0000000000000000\nCapEff:\t0000000000806000\n");
        _root.Write("sys/devices/system/cpu/cpu0/cpufreq/scaling_governor", "performance\n");
        _root.Write($"{Nic}/type", "1\n");
        _root.Write($"{Nic}/flags", "0x1003\n");
        _root.Write($"{Nic}/carrier", "1\n");
        _root.Write($"{Nic}/speed", "100\n");
    }

    [Fact]
    public void A_tuned_machine_has_no_complaints() => Assert.Empty(Complaints());

    [Theory]
    [InlineData("proc/sys/kernel/version", "#1 SMP PREEMPT_DYNAMIC", Verdict.Improvable, "preempt=full")]
    [InlineData("proc/sys/kernel/sched_rt_runtime_us", "950000", Verdict.Improvable, "50 ms in 1000 ms")]
    [InlineData("proc/cpuinfo", "flags\t: fpu hypervisor sse", Verdict.Improvable, "virtual machine")]
    [InlineData("sys/devices/system/cpu/cpu1/cpufreq/scaling_governor", "ondemand", Verdict.Improvable, "1 of 2")]
    [InlineData("proc/self/status", "CapEff:\t0000000000804000", Verdict.Unfit, "CAP_NET_RAW")]
    [InlineData($"{Nic}/flags", "0x1002", Verdict.Unfit, "ip link set eth1 up")]
    [InlineData($"{Nic}/carrier", "0", Verdict.Unfit, "no carrier")]
    [InlineData($"{Nic}/wireless/link", "", Verdict.Unfit, "not wired Ethernet")]
    [InlineData($"{Nic}/speed", "1000", Verdict.Improvable, "no switch")]
    public void Each_flaw_is_named_with_its_remedy(string file, string content, Verdict verdict, string words)
    {
        _root.Write(file, content);

        var finding = Assert.Single(Complaints());

        Assert.Equal(verdict, finding.Verdict);
        Assert.Contains(words, finding.State + finding.Remedy);
    }

    [Fact]
    public void Coalescing_comes_with_the_command_that_ends_it()
    {
        _coalescing = new(3, 0, false);

        Assert.Equal("sudo ethtool -C eth1 rx-usecs 0", Assert.Single(Complaints()).Remedy);
    }

    [Theory]
    [InlineData("eth9")]
    [InlineData("../net/eth1")]
    [InlineData("")]
    public void An_unknown_interface_gets_the_list_of_known_ones(string name) =>
        Assert.EndsWith("This machine has: eth1", Assert.Single(Complaints(name)).Remedy);

    [Fact]
    public void A_machine_that_hides_its_files_is_not_taken_for_a_real_time_one() => Assert.Contains(
        new SystemChecks(new(_root.PathOf("nowhere"))).All(), finding => finding.State.Contains("without PREEMPT_RT"));

    [Theory]
    [InlineData(62_500, "250us")]
    [InlineData(62_501, "500us")]
    [InlineData(900_000, "4ms")]
    [InlineData(5_000_001, null)]
    public void The_cycle_is_four_times_the_worst_delay(long latency, string? cycle) =>
        Assert.Equal(cycle, CycleAdvice.Shortest(latency));

    public void Dispose() => _root.Dispose();

    private List<Finding> Complaints(string nic = "eth1")
    {
        var files = new SystemFiles(_root.Path);
        var findings = new SystemChecks(files).All().Concat(new InterfaceChecks(files, _ => _coalescing).All(nic));
        return [.. findings.Where(finding => finding.Verdict != Verdict.Good)];
    }
}

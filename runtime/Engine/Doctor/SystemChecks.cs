using System.Globalization;

namespace Takt.Engine.Doctor;

/// <summary>Looks at the kernel, the CPUs and the right to raw frames.</summary>
public sealed class SystemChecks(SystemFiles files)
{
    private const string Cpus = "sys/devices/system/cpu";

    public IEnumerable<Finding> All() =>
        new[] { Kernel(), Throttling(), Governor(), Virtualization(), RawFrames() }.OfType<Finding>();

    private Finding Kernel()
    {
        var release = files.Read("proc/sys/kernel/osrelease") ?? "Linux";
        var build = files.Read("proc/sys/kernel/version")?.Split(' ') ?? [];
        return files.Read("sys/kernel/realtime") == "1" || build.Contains("PREEMPT_RT")
            ? new(Verdict.Good, "kernel", $"{release}, with PREEMPT_RT")
            : new(Verdict.Improvable, "kernel", $"{release}, without PREEMPT_RT: under load it can wake the cycle late",
                "Boot a real-time kernel. On Debian: sudo apt install linux-image-rt-amd64 (or -arm64)"
                + (build.Contains("PREEMPT_DYNAMIC") ? ". Until then, boot this one with preempt=full" : ""));
    }

    private Finding? Throttling()
    {
        const string Subject = "RT throttling";
        if (!long.TryParse(files.Read("proc/sys/kernel/sched_rt_runtime_us"), out var runtime)
            || !long.TryParse(files.Read("proc/sys/kernel/sched_rt_period_us"), out var period))
        {
            return null;
        }

        return runtime < 0 || runtime >= period
            ? new(Verdict.Good, Subject, "off")
            : new(Verdict.Improvable, Subject,
                $"real-time tasks that fill a CPU are paused for {(period - runtime) / 1e3} ms in {period / 1e3} ms",
                "On a machine with several CPUs: sudo sysctl kernel.sched_rt_runtime_us=-1");
    }

    private Finding Governor()
    {
        const string Subject = "CPU governor";
        var governors = files.Folders(Cpus)
            .Select(cpu => files.Read($"{Cpus}/{cpu}/cpufreq/scaling_governor")).OfType<string>().ToList();
        var slow = governors.Where(governor => governor != "performance").ToList();
        return slow.Count == 0
            ? new(Verdict.Good, Subject, governors.Count == 0 ? "none: Linux does not scale the clock" : "performance")
            : new(Verdict.Improvable, Subject,
                $"{string.Join(", ", slow.Distinct())} on {slow.Count} of {governors.Count} CPUs",
                $"echo performance | sudo tee /{Cpus}/cpu*/cpufreq/scaling_governor");
    }

    private Finding? Virtualization() => files.Read("proc/cpuinfo", "flags")?.Split(' ').Contains("hypervisor") == true
        ? new(Verdict.Improvable, "hardware", "a virtual machine, which its host can pause at any time",
            "Run real drives from a physical machine")
        : null;

    private Finding? RawFrames()
    {
        const ulong NetRaw = 1 << 13;
        if (!ulong.TryParse(files.Read("proc/self/status", "CapEff:"), NumberStyles.HexNumber, null, out var held))
        {
            return null;
        }

        return (held & NetRaw) != 0
            ? new(Verdict.Good, "raw frames", "allowed")
            : new(Verdict.Unfit, "raw frames", "this user lacks CAP_NET_RAW, which a real bus needs",
                "Run Takt as the service, which has it, or with sudo");
    }
}

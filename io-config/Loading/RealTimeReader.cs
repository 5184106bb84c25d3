using Takt.Config.Yaml;
using Takt.Diagnostics;

namespace Takt.Config.Loading;

internal static class RealTimeReader
{
    public static RealTimeConfig? Read(Setting section, DiagnosticBag diagnostics)
    {
        if (section["priority"].Int32 is > 0 and < RealTimeConfig.LowestPriority)
        {
            diagnostics.Error(ConfigCode.WrongValue, section["priority"].Span,
                $"The priority must be from {RealTimeConfig.LowestPriority} to {RealTimeConfig.HighestPriority}, "
                + "since two threads run below the bus task, or 0 for no real-time scheduling.");
        }

        if (section["pin"].Flag == false && (section["cpu"].IsGiven || section["scan_cpu"].IsGiven))
        {
            diagnostics.Error(ConfigCode.WrongValue, section["pin"].Span,
                "With 'pin: false' the tasks run on any CPU. Leave it out, or leave out 'cpu' and 'scan_cpu'.");
        }

        RealTimeConfig defaults = new();
        return !section.IsGiven ? null : new()
        {
            Priority = section["priority"].Int32 ?? defaults.Priority,
            Pin = section["pin"].Flag ?? defaults.Pin,
            Cpu = section["cpu"].Int32,
            ScanCpu = section["scan_cpu"].Int32,
            LockMemory = section["lock_memory"].Flag ?? defaults.LockMemory,
            TimerSlack = section["timer_slack"].Duration ?? defaults.TimerSlack,
            KeepCpuAwake = section["keep_cpu_awake"].Flag ?? defaults.KeepCpuAwake,
        };
    }
}

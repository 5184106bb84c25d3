namespace Takt.Engine.Tasks;

/// <summary>Work that belongs between scans, on the scan task. It must not allocate, lock or block.</summary>
public interface IScanHook
{
    /// <param name="nanoseconds">The PLC clock of the scan.</param>
    void BeforeScan(long nanoseconds);

    /// <param name="isWhole">False after a scan that a fault cut short.</param>
    void AfterScan(long nanoseconds, bool isWhole);
}

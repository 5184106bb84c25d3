using Takt.Blocks.Logging;
using Takt.Blocks.Motion;

namespace Takt.Blocks.PlcOpen;

/// <summary>Reaches a drive's terminals for a block, and logs once what the model lacks.</summary>
internal struct TerminalAccess
{
    private MotionError _logged;

    public MotionError Read(BlockHost host, ScanAxis axis, bool isOutput, int number, out bool value)
    {
        value = false;
        var error = host.Terminals?.Read(axis.Index, isOutput, number, out value) ?? MotionError.NoSuchTerminal;
        if (error is MotionError.NoSuchTerminal or MotionError.TerminalNotBound && error != _logged)
        {
            _logged = error;
            var (name, model) = (axis.Binding.Settings.Name, axis.Binding.Drive?.Capabilities.Model ?? "virtual axis");
            var kind = isOutput ? "output" : "input";
            host.Log.Write(EventLevel.Warning, error == MotionError.NoSuchTerminal
                ? TextBuffer.Write(stackalloc byte[256], $"{name}: The {model} has no {kind} {number}.")
                : TextBuffer.Write(
                    stackalloc byte[256], $"{name}: Name {kind} {number} of the {model} under io: in takt.yaml."));
        }

        return error;
    }

    public MotionError Write(BlockHost host, ScanAxis axis, int number, bool value)
    {
        var error = Read(host, axis, isOutput: true, number, out _);
        return error != MotionError.None ? error : host.Terminals!.Write(axis.Index, number, value);
    }

    /// <summary>The body of a block that reads a terminal.</summary>
    public bool Show(BlockHost host, ScanAxis? axis, bool isOutput, int number, ref EnablePins outputs) =>
        axis is not null && outputs.Accept(Read(host, axis, isOutput, number, out var value)) && value;
}

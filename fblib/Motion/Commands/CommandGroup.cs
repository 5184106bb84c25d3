namespace Takt.Blocks.Motion;

/// <summary>The commands of several blocks that share one action, such as two MC_Stops.</summary>
internal sealed class CommandGroup
{
    private readonly uint[] _ids = new uint[16];
    private int _count;

    public bool IsEmpty => _count == 0;

    public bool IsFull => _count == _ids.Length;

    /// <summary>The group must not be full.</summary>
    public void Add(uint id) => _ids[_count++] = id;

    public void Remove(uint id)
    {
        for (var i = 0; i < _count; i++)
        {
            if (_ids[i] == id)
            {
                _ids[i] = _ids[--_count];
                return;
            }
        }
    }

    public void Clear() => _count = 0;

    /// <summary>Gives all the same result.</summary>
    public void End(Axis axis, CommandStatus status, MotionError error = MotionError.None)
    {
        while (_count > 0)
        {
            axis.Report(new(_ids[--_count], status, error));
        }
    }
}

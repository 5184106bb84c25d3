using Takt.MasterPort;

namespace Takt.Soem.Requests;

/// <summary>A ring from the worker to the bus task. When it is full, the oldest messages are the ones kept.</summary>
internal sealed class EmergencyQueue
{
    private const int Capacity = 256;

    private readonly Emergency[] _items = new Emergency[Capacity];
    private volatile uint _added;
    private volatile uint _taken;

    public void Add(Emergency emergency)
    {
        if (_added - _taken < Capacity)
        {
            _items[_added % Capacity] = emergency;
            _added++;
        }
    }

    public bool TryTake(out Emergency emergency)
    {
        if (_taken == _added)
        {
            emergency = default;
            return false;
        }

        emergency = _items[_taken % Capacity];
        _taken++;
        return true;
    }
}

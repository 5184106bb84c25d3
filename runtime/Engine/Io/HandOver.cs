namespace Takt.Engine.Io;

/// <summary>A triple buffer: one thread publishes whole images, another takes the newest, and neither waits.</summary>
internal sealed class HandOver(int length)
{
    private const int IsNew = 4;

    private readonly ulong[][] _images = [new ulong[length], new ulong[length], new ulong[length]];
    private int _writing;
    private int _between = 1;
    private int _reading = 2;

    /// <summary>Holds an older image, so every value must be written before <see cref="Publish"/>.</summary>
    public Span<ulong> Draft => _images[_writing];

    public void Publish() => _writing = Interlocked.Exchange(ref _between, _writing | IsNew) & ~IsNew;

    public ReadOnlySpan<ulong> Newest()
    {
        if ((Volatile.Read(ref _between) & IsNew) != 0)
        {
            _reading = Interlocked.Exchange(ref _between, _reading) & ~IsNew;
        }

        return _images[_reading];
    }
}

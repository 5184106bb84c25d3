namespace Takt.Engine.Io;

/// <summary>A triple buffer: one thread publishes whole images, another takes the newest, and neither waits.</summary>
internal sealed class HandOver<T>(int length)
    where T : unmanaged
{
    private const int IsNew = 4;

    private readonly T[][] _images = [new T[length], new T[length], new T[length]];
    private int _writing;
    private int _between = 1;
    private int _reading = 2;

    /// <summary>Holds an older image, so every value must be written before <see cref="Publish"/>.</summary>
    public Span<T> Draft => _images[_writing];

    public void Publish() => _writing = Interlocked.Exchange(ref _between, _writing | IsNew) & ~IsNew;

    public ReadOnlySpan<T> Newest()
    {
        if ((Volatile.Read(ref _between) & IsNew) != 0)
        {
            _reading = Interlocked.Exchange(ref _between, _reading) & ~IsNew;
        }

        return _images[_reading];
    }
}

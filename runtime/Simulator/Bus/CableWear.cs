namespace Takt.Simulator.Bus;

/// <summary>How a bad cable damages frames: at a fixed interval, on their way out and back in turn.</summary>
internal sealed class CableWear
{
    private long _interval;
    private long _frames;

    /// <summary>One frame in this many is damaged from now on; 0 mends the cable.</summary>
    public void DamageEvery(long frames)
    {
        _interval = frames;
        _frames = 0;
    }

    /// <summary>Sends a frame out through the devices that it reaches, and back. Their ports count damage.</summary>
    public static Passage Carry(ReadOnlySpan<Station> line)
    {
        var (outward, homeward) = (line.Length, -1);
        for (var position = 0; position < line.Length; position++)
        {
            var cable = line[position].Cable;
            if (cable._interval == 0 || ++cable._frames % cable._interval != 0)
            {
                continue;
            }

            if (cable._frames / cable._interval % 2 == 1)
            {
                outward = Math.Min(outward, position);
            }
            else
            {
                homeward = position;
            }
        }

        var isDamagedOutward = outward < line.Length;
        for (var position = outward; position < line.Length; position++)
        {
            line[position].Errors.CountDamagedFrame(ErrorCounters.In, isMarked: position > outward);
        }

        // The last device turns the frame round inside. Damage in the first cable is for the master's interface to see.
        var firstOnWayBack = isDamagedOutward ? line.Length - 2 : homeward - 1;
        for (var position = firstOnWayBack; position >= 0; position--)
        {
            var isMarked = isDamagedOutward || position < firstOnWayBack;
            line[position].Errors.CountDamagedFrame(ErrorCounters.Out, isMarked);
        }

        return new(outward, Returns: !isDamagedOutward && homeward < 0);
    }
}

/// <param name="Served">How many devices saw the frame whole, and acted on it.</param>
/// <param name="Returns">It came back whole. An interface drops any other.</param>
internal readonly record struct Passage(int Served, bool Returns);

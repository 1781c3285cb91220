namespace Rtdx.Development.Lives.Judging;

/// <summary>Where a quantity has been in the last 25 s, in blocks of 0.1 s.</summary>
internal sealed class History
{
    private const int BlockMs = 100;
    private const int Blocks = 256;

    private readonly Band[] _blocks = [.. Enumerable.Repeat(Band.Empty, Blocks)];
    private int _newest;

    /// <summary>Call it at least once a block.</summary>
    public void Add(int nowMs, Band band)
    {
        int block = nowMs / BlockMs % Blocks;
        _blocks[block] = block == _newest ? _blocks[block].With(band) : band;
        _newest = block;
    }

    public void Clear() => Array.Fill(_blocks, Band.Empty);

    /// <summary>All of the last so many milliseconds, and up to a block more.</summary>
    public Band Over(int milliseconds)
    {
        Band all = Band.Empty;
        for (int age = Math.Min(Blocks - 1, (milliseconds + BlockMs - 1) / BlockMs); age >= 0; age--)
        {
            all = all.With(_blocks[(_newest - age) & (Blocks - 1)]);
        }

        return all;
    }
}

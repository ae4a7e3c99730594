using System.Runtime.InteropServices;

namespace Misb.Carriage.Telemetry;

/// <summary>A place, with its height above the ellipsoid and its altitude above mean sea level.</summary>
internal readonly record struct Fix(GeoPoint Place, double? Height, double? Altitude);

/// <summary>Keeps blocks of the tracks of one export in a temporary file, which is made only once a block is full.</summary>
internal sealed class FixSpool : IDisposable
{
    public const int BlockLength = 1024;

    private FileStream? _file;

    /// <summary>Keeps a full block, and tells where.</summary>
    public long Write(List<Fix> block)
    {
        _file ??= TemporaryFile.Create();
        long position = _file.Seek(0, SeekOrigin.End);
        _file.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(block)));
        return position;
    }

    public Fix[] Read(long position)
    {
        var block = new Fix[BlockLength];
        _file!.Position = position;
        _file.ReadExactly(MemoryMarshal.AsBytes(block.AsSpan()));
        return block;
    }

    public void Dispose() => _file?.Dispose();
}

namespace Misb.Carriage.Gimi;

/// <summary>One sample of a track. Its data, time stamp and Content ID are read from the file on demand.</summary>
public readonly record struct GimiSample
{
    internal GimiSample(GimiTrack track, int number) => (Track, Number) = (track, number);

    /// <summary>The track that it belongs to.</summary>
    public GimiTrack Track { get; }

    /// <summary>Its place in decoding order, counted from 1.</summary>
    public int Number { get; }

    /// <summary>Where its data lies in the file.</summary>
    public long Offset => Indexed.Offset;

    /// <summary>The size of its data.</summary>
    public long Size => Indexed.Size;

    /// <summary>When it is decoded, in the track's timescale.</summary>
    public long DecodeTime => Indexed.DecodeTime;

    /// <summary>When it is shown, in the track's timescale, counted from the start of the presentation.</summary>
    public long PresentationTime => DecodeTime + Indexed.CompositionOffset + Track.EditShift;

    /// <summary>The time until the next sample is decoded, in the track's timescale.</summary>
    public long Duration => Indexed.Duration;

    /// <summary>Whether decoding can start here.</summary>
    public bool IsSync => Indexed.IsSync;

    /// <summary>The portion that holds it; null when the track has none, or their list is damaged.</summary>
    public GimiPortion? Portion => Track.PortionOf(Number);

    /// <summary>Whether its data is in this file, so that it can be read.</summary>
    public bool IsAvailable => IsInFile(Offset, Size);

    internal IndexedSample Indexed => Track.Index[Number - 1];

    /// <summary>Reads the SampleContentID, as stored; null when there is none.</summary>
    public string? ReadContentId() => OpenAuxiliary(Indexed.ContentIdOffset, Indexed.ContentIdSize)?.Text();

    /// <summary>Reads the TAI time stamp; null when there is none.</summary>
    public TaiTimestamp? ReadTimestamp() =>
        Indexed.TimestampSize == TaiTimestamp.Size && OpenAuxiliary(Indexed.TimestampOffset, TaiTimestamp.Size) is { } packet
            ? TaiTimestamp.Read(packet)
            : null;

    /// <summary>Copies the data as stored, in constant memory.</summary>
    /// <exception cref="InvalidDataException">The data is not available.</exception>
    public void CopyTo(Stream destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        RequireAvailable();
        Track.Source.CopyTo(destination, Offset, Size);
    }

    /// <summary>Reads the data as stored.</summary>
    /// <exception cref="InvalidDataException">The data is not available, or too large for an array.</exception>
    public byte[] Read() => Read(Array.MaxLength);

    /// <summary>Reads a sample of a KLV track as a whole packet, for the generated decoders.</summary>
    /// <exception cref="InvalidOperationException">The track has no key.</exception>
    /// <exception cref="InvalidDataException">The data is not available, or too large for a packet.</exception>
    public byte[] ReadKlv() =>
        KlvValues.Rebuild(Track.Key ?? throw new InvalidOperationException($"{Track} is not KLV."), Read(KlvValues.MaxSize));

    /// <summary>Names the sample, as messages do.</summary>
    public override string ToString() => $"Sample {Number} of track {Track?.Id}";

    private byte[] Read(int limit)
    {
        RequireAvailable();
        byte[] data = Size <= limit ? new byte[Size] : throw new InvalidDataException($"{this} has {Size} bytes; the limit is {limit}.");
        Track.Source.Read(Offset, data);
        return data;
    }

    private bool IsInFile(long offset, long size) => Track.ExternalLocation is null && Track.Source.Holds(offset, size);

    private void RequireAvailable()
    {
        if (!IsAvailable)
        {
            throw new InvalidDataException(
                Track.ExternalLocation is null
                    ? $"{this} lies past the end of the file, at byte {Offset}."
                    : $"{this} lies outside the file, and external references are never followed."
            );
        }
    }

    private BoxCursor? OpenAuxiliary(long offset, int size)
    {
        if (size == 0 || !IsInFile(offset, size))
        {
            return null;
        }

        var packet = new byte[size];
        Track.Source.Read(offset, packet);
        return new BoxCursor(Track.Box, packet);
    }
}

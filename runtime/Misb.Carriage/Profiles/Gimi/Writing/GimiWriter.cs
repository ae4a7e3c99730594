using System.IO.Compression;
using System.Text;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>Writes a GIMI file, filling in its brands, Content IDs and Security XML. Data goes straight to the output; only the index is kept.</summary>
/// <remarks>The file is unusable until <see cref="Complete"/>. A call that throws <see cref="ArgumentException"/> has added nothing.</remarks>
public sealed class GimiWriter : IDisposable
{
    private readonly OutputFile? _file;
    private readonly List<ItemDeclaration> _items = [];
    private readonly List<GimiTrackWriter> _tracks = [];
    private readonly HashSet<string> _givenIds = [];
    private uint _lastId;

    /// <summary>Starts a file at the position of a seekable stream, which stays open.</summary>
    /// <exception cref="MarkingException">The options give neither a marking nor the choice of none.</exception>
    public GimiWriter(Stream output, GimiWriterOptions options)
        : this(output, options, file: null, marksLater: false) { }

    /// <summary>With <paramref name="marksLater"/>, the caller sets each track's marking before the end.</summary>
    internal GimiWriter(Stream output, GimiWriterOptions options, OutputFile? file, bool marksLater)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(options);
        if (options.GuidePrefix is 0 or > ContentIdForm.MaxWrittenPrefix)
        {
            throw new ArgumentException("An IC-ID prefix has 1 to 15 digits, and is not 0.", nameof(options));
        }

        if (options is { Marking: null, WithoutSecurity: false } && !marksLater)
        {
            throw new MarkingException("Give the file a marking, or choose a file without security markings.");
        }

        (Options, _file) = (options, file);
        RequireUsable(options.Marking);
        Media = new MediaData(output);
    }

    internal GimiWriterOptions Options { get; }

    internal MediaData Media { get; }

    /// <summary>Starts a file that appears at the path, whole, only on <see cref="Complete"/>.</summary>
    /// <exception cref="MarkingException">The options give neither a marking nor the choice of none.</exception>
    public static GimiWriter Create(string path, GimiWriterOptions options)
    {
        var file = new OutputFile(path);
        try
        {
            return new GimiWriter(file.Stream, options, file, marksLater: false);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Adds a still image from coded data, which is read to its end. The first is the file's primary item.</summary>
    /// <param name="coding">How the image is coded.</param>
    /// <param name="data">The coded image.</param>
    /// <param name="timestamp">When its exposure began. Only an image that no sensor made may have none.</param>
    /// <param name="options">Its marking, clock and links.</param>
    public GimiContent AddImage(ImageCoding coding, Stream data, TaiTimestamp? timestamp, GimiTimedOptions? options = null) =>
        AddCoded(coding, data, timestamp, options, isSupplemental: false);

    /// <summary>Adds metadata for each pixel (Single-SIMA), stored as a hidden image.</summary>
    /// <param name="coding">How the array is coded.</param>
    /// <param name="data">The coded array, which is read to its end.</param>
    /// <param name="timestamp">When it was measured; null for static data.</param>
    /// <param name="options">Its marking, its clock and the image that it describes.</param>
    public GimiContent AddSupplementalArray(ImageCoding coding, Stream data, TaiTimestamp? timestamp, GimiTimedOptions? options = null) =>
        AddCoded(coding, data, timestamp, options, isSupplemental: true);

    /// <summary>Adds one whole KLV set or pack, with its key and length, as an item.</summary>
    public GimiContent AddKlv(ReadOnlySpan<byte> packet, GimiContentOptions? options = null)
    {
        ReadOnlySpan<byte> value = KlvGroups.ValueOf(packet, out KlvKey key);
        return AddMetadata("uri ", [GimiNames.UrnOf(key)], value, options);
    }

    /// <summary>Adds RDF in Turtle syntax as an item, compressed with Brotli if asked. The syntax is not checked.</summary>
    public GimiContent AddTurtle(string turtle, bool compress = false, GimiContentOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(turtle);
        byte[] data = Encoding.UTF8.GetBytes(turtle);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(data.Length, GimiLimits.MaxTextSize, nameof(turtle));
        if (compress)
        {
            using var packed = new MemoryStream();
            using (var brotli = new BrotliStream(packed, CompressionLevel.Optimal))
            {
                brotli.Write(data);
            }

            data = packed.ToArray();
        }

        return AddMetadata("mime", [GimiNames.Turtle, compress ? GimiNames.Brotli : ""], data, options);
    }

    /// <summary>Adds a track of motion imagery, an image sequence or supplemental arrays.</summary>
    /// <param name="kind"><see cref="GimiTrackKind.Video"/>, <see cref="GimiTrackKind.ImageSequence"/> or <see cref="GimiTrackKind.SupplementalArray"/>.</param>
    /// <param name="coding">How its images are coded.</param>
    /// <param name="timescale">How many units of its presentation times make a second.</param>
    /// <param name="options">Its marking, clock and links.</param>
    public GimiTrackWriter AddImageTrack(GimiTrackKind kind, ImageCoding coding, int timescale, GimiTimedOptions? options = null)
    {
        RequireWritable(coding);
        string? fault =
            kind is not (GimiTrackKind.Video or GimiTrackKind.ImageSequence or GimiTrackKind.SupplementalArray)
                ? $"A track of the kind {kind} holds no images."
            : kind == GimiTrackKind.Video && coding.Codec == ImageCodec.Jpeg2000
                ? "GIMI allows JPEG 2000 in an image sequence, but not as video."
            : kind == GimiTrackKind.Video && UncompressedLayout.Is411(coding.Find("uncC")) ? "GIMI does not allow 4:1:1 video."
            : Math.Max(coding.Width, coding.Height) > ushort.MaxValue
                ? $"The images of a track are at most {ushort.MaxValue} pixels a side."
            : null;
        return fault is null ? AddTrack(kind, coding, null, timescale, options) : throw new ArgumentException(fault, nameof(coding));
    }

    /// <summary>Adds a track for the packets of one KLV set or pack.</summary>
    /// <param name="key">The key of all its packets.</param>
    /// <param name="timescale">How many units of its presentation times make a second.</param>
    /// <param name="options">Its marking, its clock and the tracks that it describes.</param>
    public GimiTrackWriter AddKlvTrack(KlvKey key, int timescale, GimiTimedOptions? options = null) =>
        KlvGroups.IsGroup(key)
            ? AddTrack(GimiTrackKind.Klv, null, key, timescale, options)
            : throw new ArgumentException($"{key} is not the key of a set or pack.", nameof(key));

    /// <summary>Rolls up the markings and writes the index, which ends the file.</summary>
    /// <returns>The marking of the whole file; null for one without security.</returns>
    /// <exception cref="MarkingException">The policy cannot roll the markings up.</exception>
    /// <exception cref="InvalidOperationException">The file, a track or a portion is empty.</exception>
    public IsmMarking? Complete()
    {
        Media.RequireOpen();
        if (_items.Count + _tracks.Count == 0)
        {
            throw new InvalidOperationException("The file has no item and no track.");
        }

        List<TrackTiming> timings = _tracks.ConvertAll(track => track.Finish());
        IsmMarking? marking = Options.WithoutSecurity ? null : AddSecurity();
        var index = new BoxWriter();
        if (_items.Count > 0)
        {
            MetaBoxWriter.Write(index, _items);
        }

        if (_tracks.Count > 0)
        {
            MovieWriter.Write(index, _tracks, timings, nextId: _lastId + 1);
        }

        Media.Close(Brands.For(_items, _tracks, hasSecurity: marking is not null), index.Written);
        _file?.Commit();
        return marking;
    }

    /// <summary>Throws away a file from <see cref="Create"/> that was not completed.</summary>
    public void Dispose() => _file?.Dispose();

    internal string TakeContentId(string? given) =>
        given is null ? ContentIdForm.Create(Options.GuidePrefix)
        : !ContentIdForm.FitsSchema(given)
            ? throw new ArgumentException(
                $"{Quoted.Text(given)} is not a Content ID: expected urn:uuid: or guide://prefix/ and a UUID in lower case.",
                nameof(given)
            )
        : _givenIds.Add(given) ? given
        : throw new ArgumentException($"The Content ID {given} is already in the file.", nameof(given));

    internal void RequireUsable(IsmMarking? marking)
    {
        if (marking is null)
        {
            return;
        }

        if (Options.WithoutSecurity || marking.OwnerProducer.Length == 0)
        {
            throw new MarkingException(
                $"The marking [{marking}] {(Options.WithoutSecurity ? "would be lost in a file without security markings" : "has no ownerProducer")}."
            );
        }

        Options.Policy.Combine(marking);
    }

    private static void RequireWritable(ImageCoding coding)
    {
        ArgumentNullException.ThrowIfNull(coding);
        if (
            coding is not { IsConfigured: true, ComponentCount: > 0 and <= ushort.MaxValue, Width: > 0, Height: > 0 }
            || UncompressedLayout.HasUserDefinedType(coding.Find("cmpd") ?? [])
        )
        {
            throw new ArgumentException(
                $"The coding {coding} is not one that GIMI approves, or its configuration is incomplete.",
                nameof(coding)
            );
        }
    }

    private T Admit<T>(T options)
        where T : GimiContentOptions
    {
        Media.RequireOpen();
        RequireUsable(options.Marking);
        return options.Describes.All(target => target.Owner == this)
            ? options
            : throw new ArgumentException("The content to describe is in another file.", nameof(options));
    }

    private GimiContent AddCoded(ImageCoding coding, Stream data, TaiTimestamp? timestamp, GimiTimedOptions? options, bool isSupplemental)
    {
        ArgumentNullException.ThrowIfNull(data);
        RequireWritable(coding);
        var content = new GimiContent(this, ++_lastId, Admit(options ?? new()), coding);
        if (timestamp is { } stamp)
        {
            content.RequireFit(stamp);
        }

        (long Offset, long Length) extent = Media.Append(data);
        if (extent.Length == 0 || extent.Length != (coding.DataSize ?? extent.Length))
        {
            Media.TakeBack(extent.Offset);
            throw new ArgumentException(
                $"The image has {extent.Length} bytes; its coding needs {(object?)coding.DataSize ?? "some"}.",
                nameof(data)
            );
        }

        _items.Add(
            new ItemDeclaration(content.Id, coding.ItemType)
            {
                Content = content,
                IsSupplemental = isSupplemental,
                Timestamp = timestamp,
                Extent = extent,
            }
        );
        return content;
    }

    private GimiContent AddMetadata(string type, string[] details, ReadOnlySpan<byte> data, GimiContentOptions? options)
    {
        // In 'iloc', a length of 0 would mean the whole file.
        ArgumentOutOfRangeException.ThrowIfZero(data.Length, nameof(data));
        var content = new GimiContent(this, ++_lastId, Admit(options ?? new()), null);
        _items.Add(
            new ItemDeclaration(content.Id, type)
            {
                Content = content,
                TypeDetails = details,
                Extent = (Media.Append(data), data.Length),
            }
        );
        return content;
    }

    private GimiTrackWriter AddTrack(GimiTrackKind kind, ImageCoding? coding, KlvKey? key, int timescale, GimiTimedOptions? options)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(timescale);
        options = Admit(options ?? new());
        if (options.Describes.Any(target => target is not GimiTrackWriter))
        {
            throw new ArgumentException("A track can describe only tracks.", nameof(options));
        }

        _tracks.Add(
            new GimiTrackWriter(this, ++_lastId, options, coding)
            {
                Kind = kind,
                Key = key,
                Timescale = timescale,
            }
        );
        return _tracks[^1];
    }

    /// <summary>The steps of table 15: portions, tracks and items, then the file.</summary>
    private IsmMarking AddSecurity()
    {
        List<(string ContentId, IsmMarking Marking)> content =
        [
            .. _items.Select(item => (item.Content!.ContentId, OwnMarking(item.Content))),
        ];
        List<(string ContentId, IsmMarking Marking)> portions = [];
        foreach (GimiTrackWriter track in _tracks)
        {
            List<(string ContentId, IsmMarking Marking)> own = track.Portions.ConvertAll(portion =>
                (portion.ContentId, portion.Marking ?? OwnMarking(track))
            );
            content.Add((track.ContentId, Options.Policy.Combine([OwnMarking(track), .. own.Select(portion => portion.Marking)])));
            portions.AddRange(track.HasPortionList ? own : []);
        }

        IsmMarking file = Options.Policy.Combine([
            .. new[] { Options.Marking }.OfType<IsmMarking>(),
            .. content.Select(entry => entry.Marking),
        ]);

        // The document is an item too, and names every marking in the file.
        var document = new GimiContent(this, ++_lastId, new GimiContentOptions(), null);
        byte[] xml = SecurityXmlWriter.Write(
            file,
            [.. content, .. portions, (document.ContentId, file)],
            Options.CreateDate ?? DateOnly.FromDateTime(DateTime.UtcNow),
            Options.Policy
        );
        if (xml.Length > GimiLimits.MaxTextSize)
        {
            throw new MarkingException($"The Security XML would have {xml.Length} bytes; the limit is {GimiLimits.MaxTextSize}.");
        }

        _items.Add(
            new ItemDeclaration(document.Id, "mime")
            {
                Content = document,
                TypeDetails = [GimiNames.SecurityXml, ""],
                InlineData = xml,
            }
        );
        return file;

        IsmMarking OwnMarking(GimiContent part) =>
            part.Marking ?? Options.Marking ?? throw new MarkingException($"{part.ContentId} has no marking.");
    }
}

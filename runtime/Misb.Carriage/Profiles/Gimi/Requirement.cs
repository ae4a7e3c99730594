namespace Misb.Carriage.Gimi;

/// <summary>The requirements of NGA.STND.0076-01 that a file can be seen to break, each with its number in the standard.</summary>
internal enum Requirement
{
    // Brands and boxes.
    Geo1Brand = 1,
    UnifBrand = 3,
    UnifConformance = 4,
    Mif2Conformance = 5,
    Mif2Brand = 6,
    Msf1Conformance = 8,
    Msf1Brand = 9,
    IsobConformance = 11,
    IsobBrand = 12,
    Sm01Conformance = 14,
    Sm01Brand = 15,
    SoundBoxes = 17,

    // Codecs, and the configuration with which each is carried.
    StillCodec = 19,
    StillCarriage = 20,
    SequenceCodec = 21,
    SequenceCarriage = 22,
    ChromaSubsampling = 23,
    UncompressedVideoCodec = 24,
    UncompressedVideoCarriage = 25,
    Class1Codec = 26,
    Class1Carriage = 27,
    Class2Codec = 28,
    Class2Carriage = 29,

    // Metadata items. An array is a supplemental array.
    MetadataEncoding = 30,
    WellFormedKlv = 31,
    KlvItemKey = 32,
    OntologyIsTurtle = 33,
    TurtleCompression = 34,
    BrotliDeclared = 35,
    ArrayAtFileLevel = 36,
    UncompressedArrayCodec = 38,
    CompressedArrayCodec = 39,
    StandardComponentTypes = 40,
    ArrayLabel = 41,
    ItemLinks = 42,

    // Metadata tracks.
    KlvTrackKey = 43,
    KlvTrackLinks = 44,
    UncompressedArrayTrackCodec = 45,
    ArraySequenceCodec = 46,
    Class1ArrayCodec = 47,
    Class2ArrayCodec = 48,
    ArrayTrackLinks = 49,
    ArrayTrackName = 51,

    // TAI time.
    ImagerySampleTime = 52,
    KlvSampleTime = 53,
    ArraySampleTime = 54,
    ImageTime = 55,
    ArrayItemTime = 56,

    // Content IDs.
    KnownContentIdForm = 57,
    IcIdPrefix = 58,
    IcIdUuid = 59,
    UrnUuid = 60,
    ContentIdHasContent = 62,
    ImageContentId = 63,
    MetadataContentId = 64,
    RegionContentId = 65,
    TrackContentId = 66,
    PortionList = 67,
    PortionContentId = 68,
    PortionStartsOnSync = 69,
    PortionIsIndependent = 70,
    ImagerySampleContentId = 71,
    MetadataSampleContentId = 72,
    ImageComponentIds = 73,
    ImageComponentProperty = 74,
    TrackComponentIds = 75,
    TrackComponentList = 76,
    OneSampleEntry = 77,

    // Security markings.
    MarkingsInItemData = 78,
    FileMarking = 81,
    SecurityXmlPresent = 82,
    SecurityXmlInItemData = 83,
    SecuritySchema = 84,
    IsmConformance = 85,
    ResourceElement = 86,
    ContentListed = 87,
    OneMarkingPerContentId = 88,
    TrackRollUp = 89,
    SharedSampleMarking = 90,
    FileRollUp = 91,

    // Audio.
    AudioCodec = 92,
    AudioCarriage = 93,
}

/// <summary>A broken requirement, and a sentence that says how.</summary>
internal readonly record struct Breach(Requirement Requirement, string Message);

namespace Misb.Carriage.Isobmff;

// The flags and codes of single boxes, under the names that ISO/IEC 14496-12 and 23008-12 give them.

/// <summary>The handler_type of 'hdlr'.</summary>
internal static class Handlers
{
    public const string Video = "vide";
    public const string AuxiliaryVideo = "auxv";
    public const string Picture = "pict";
    public const string Sound = "soun";
    public const string Metadata = "meta";
    public const string Null = "null";

    /// <summary>The reserved field between handler_type and name.</summary>
    public const int ReservedSize = 3 * sizeof(uint);
}

/// <summary>The item_type of 'infe', for items that are not images.</summary>
internal static class ItemTypes
{
    public const string Mime = "mime";
    public const string Uri = "uri ";
    public const string Region = "rgan";
}

/// <summary>The types of the boxes in 'iref' and 'tref'.</summary>
internal static class ReferenceTypes
{
    public const string Describes = "cdsc";
    public const string DataLocation = "iloc";
    public const string Chapters = "chap";
}

/// <summary>'tkhd'.</summary>
internal static class TrackHeaderFlags
{
    public const uint Enabled = 0x1;
    public const uint InMovie = 0x2;
}

/// <summary>The entries of 'dref'.</summary>
internal static class DataEntryFlags
{
    public const uint SelfContained = 0x1;
}

/// <summary>'saiz' and 'saio'.</summary>
internal static class AuxiliaryFlags
{
    public const uint TypePresent = 0x1;
}

/// <summary>'tfhd'.</summary>
internal static class FragmentHeaderFlags
{
    public const uint BaseDataOffsetPresent = 0x1;
    public const uint SampleDescriptionIndexPresent = 0x2;
    public const uint DefaultSampleDurationPresent = 0x8;
    public const uint DefaultSampleSizePresent = 0x10;
    public const uint DefaultSampleFlagsPresent = 0x20;
    public const uint DefaultBaseIsMoof = 0x20000;
}

/// <summary>'trun'.</summary>
internal static class TrackRunFlags
{
    public const uint DataOffsetPresent = 0x1;
    public const uint FirstSampleFlagsPresent = 0x4;
    public const uint SampleDurationPresent = 0x100;
    public const uint SampleSizePresent = 0x200;
    public const uint SampleFlagsPresent = 0x400;
    public const uint SampleCompositionTimeOffsetsPresent = 0x800;
}

/// <summary>The sample_flags of 'trex', 'tfhd' and 'trun'.</summary>
internal static class SampleFlags
{
    public const uint IsNonSyncSample = 0x10000;
}

/// <summary>'infe'.</summary>
internal static class ItemEntryFlags
{
    public const uint Hidden = 0x1;
}

/// <summary>'ipma'. An association is the bit essential and then property_index, in one byte or in two.</summary>
internal static class PropertyAssociation
{
    public const uint WideIndexFlag = 0x1;
    public const int NarrowIndexMask = 0x7F;
    public const int WideIndexMask = 0x7FFF;
    public const int WideEssential = 0x8000;
}

/// <summary>The construction_method of 'iloc': what the offsets of an item's extents count from.</summary>
internal enum ConstructionMethod
{
    FileOffset = 0,
    IdatOffset = 1,
    ItemOffset = 2,
}

using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Checks the checksums of a set or pack, whose keys have been read.</summary>
internal sealed class ChecksumChecker(Fields document)
{
    private static readonly (string, KlvChecksumKind)[] Kinds =
    [
        ("sum16", KlvChecksumKind.Sum16),
        ("crc8", KlvChecksumKind.Crc8),
        ("crc16", KlvChecksumKind.Crc16),
        ("crc32", KlvChecksumKind.Crc32),
    ];

    private static readonly (string, Part)[] Parts = [("key", Part.Key), ("length", Part.Length), ("items", Part.Items)];

    private enum Part
    {
        Key,
        Length,
        Items,
    }

    /// <summary>After <see cref="Check"/>: the item of a checksum that has a tag, and where that stands.</summary>
    public (ItemModel Item, YamlNode At)? Tagged { get; private set; }

    private bool IsDocumentLittleEndian => EncodingChecker.ReadByteOrder(document) ?? false;

    /// <summary>The set with the checksums that its document gives, in place of any with no tag that it has inherited.</summary>
    public SetModel Check(SetModel set)
    {
        if (document["header-checksum"] is { } header)
        {
            // It takes the byte order of the other checksum, where there is one.
            bool inheritsOrder = set.TrailingChecksum != KlvChecksumKind.None || set.Items.Any(item => item.IsChecksum);
            set = set with
            {
                HeaderChecksum = header.Choice(Kinds) ?? KlvChecksumKind.None,
                ChecksumsAreLittleEndian = inheritsOrder ? set.ChecksumsAreLittleEndian : IsDocumentLittleEndian,
            };
            DemandKey(set, header);
        }

        Fields? checksum = document["checksum"]?.Fields("the checksum", Keys.Checksum);
        if (checksum?.Needed("kind")?.Choice(Kinds) is not { } kind)
        {
            return set;
        }

        set = WithCoverage(set, checksum["covers"]) with
        {
            ChecksumsAreLittleEndian = EncodingChecker.ReadByteOrder(checksum) ?? IsDocumentLittleEndian,
        };
        set = checksum.Has("tag") && !set.IsPack ? WithTagged(set, checksum["tag"]!, kind) : WithTrailing(set, kind);
        checksum.RefuseUnused("the checksum of a pack");
        return set;
    }

    private SetModel WithTagged(SetModel set, Value tag, KlvChecksumKind kind)
    {
        if (tag.Integer(0, set.LargestTag) is { } number)
        {
            var encoding = EncodingModel.Fixed(KlvType.UnsignedInteger, kind.Size()) with { IsLittleEndian = set.ChecksumsAreLittleEndian };
            Tagged = (new ItemModel("Checksum", encoding) { Tag = number, Checksum = kind }, tag.Node);
        }

        return set with
        {
            TrailingChecksum = KlvChecksumKind.None,
        };
    }

    private SetModel WithTrailing(SetModel set, KlvChecksumKind kind)
    {
        if (set.Items.Any(item => item.IsChecksum))
        {
            const string Message = "The set that this one extends has a checksum item; expected 'checksum' to be left out";
            document["checksum"]!.Report(MistakeKind.DoesNotApply, Message);
        }
        else if (set.HasUniversalForm)
        {
            DemandKey(set, document["checksum"]!);
        }

        return set with
        {
            TrailingChecksum = kind,
        };
    }

    private SetModel WithCoverage(SetModel set, Value? covers)
    {
        if (covers is null)
        {
            return set with { ChecksumOmitsKey = false, ChecksumOmitsLength = false };
        }

        List<Part?> parts = [.. covers.List().Select(part => part.Choice(Parts))];
        if (!parts.Contains(Part.Items) && !parts.Contains(null))
        {
            const string Message = "Expected 'items' among what the checksum covers; one over key and length alone is a 'header-checksum:'";
            covers.Report(MistakeKind.InvalidValue, Message);
        }
        else if (parts.Contains(Part.Key) || parts.Contains(Part.Length))
        {
            DemandKey(set, covers);
        }

        return set with
        {
            ChecksumOmitsKey = !parts.Contains(Part.Key),
            ChecksumOmitsLength = !parts.Contains(Part.Length),
        };
    }

    private void DemandKey(SetModel set, Value at)
    {
        string key = set.IsPack ? "key" : "local-key";
        if (set.LocalKey is null && !document.Has(key))
        {
            at.Report(MistakeKind.DoesNotApply, $"Only a packet of the local form has this checksum; expected '{key}:' beside it");
        }
    }
}

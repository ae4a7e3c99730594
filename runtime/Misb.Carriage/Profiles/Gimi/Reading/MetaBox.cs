using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>One 'meta' box and the items that it declares.</summary>
internal sealed class MetaBox
{
    private readonly BoxSource _source;
    private readonly Dictionary<uint, GimiItem> _byId = [];

    private MetaBox(BoxSource source, Box box, GimiScope scope, GimiTrack? track, int fragment) =>
        (_source, Box, Scope, Track, Fragment) = (source, box, scope, track, fragment);

    public Box Box { get; }

    public GimiScope Scope { get; }

    public GimiTrack? Track { get; }

    /// <summary>The number of the movie fragment that holds it, from 1; otherwise 0.</summary>
    public int Fragment { get; }

    public string? Handler { get; private set; }

    public uint? PrimaryId { get; private set; }

    public List<GimiItem> Items { get; } = [];

    public List<ItemProperty> Properties { get; } = [];

    public List<uint> GroupIds { get; } = [];

    public static MetaBox Read(BoxSource source, Box box, GimiScope scope, GimiTrack? track = null, int fragment = 0)
    {
        var meta = new MetaBox(source, box, scope, track, fragment);

        // QuickTime's 'meta' has no version and flags.
        bool isQuickTime = box.PayloadSize >= 8 && source.OpenStart(box, 8).Skip(4).FourCC() == "hdlr";
        List<Box> boxes = source.Children(box, skip: isQuickTime ? 0 : 4);
        Step("hdlr", handler => meta.Handler = source.Open(handler).Skip(8).FourCC());
        Step("pitm", primary => meta.PrimaryId = ReadId(source.Open(primary).Full(), wideFromVersion: 1));
        Step("iinf", meta.ReadEntries);
        Step("iref", meta.ReadReferences);
        Step("iloc", locations => ItemLocations.Read(source, meta, locations, boxes));
        Step("iprp", properties => ItemProperty.ReadAll(source, meta, properties));
        Step("grpl", groups => meta.GroupIds.AddRange(source.Children(groups).Select(group => source.OpenStart(group, 8).Full().U32())));
        meta.Items.ForEach(meta.Interpret);
        return meta;

        void Step(string type, Action<Box> read)
        {
            if (boxes.Find(type) is { } child)
            {
                source.Attempt(GimiRules.DamagedBox, () => read(child));
            }
        }
    }

    public static uint ReadId(BoxCursor box, int wideFromVersion) => box.Version >= wideFromVersion ? box.U32() : box.U16();

    public GimiItem? Find(uint id) => _byId.GetValueOrDefault(id);

    private static GimiItemKind KindOf(GimiItem item, bool hasImageSize) =>
        item.Type switch
        {
            "uri " when GimiNames.IsKeyUrn(item.UriType) => GimiItemKind.Klv,
            "uri " when TrackIdentity.Declares(item) => GimiItemKind.ContentIds,
            "mime" when GimiNames.Resembles(item.ContentType!.Split(';')[0], GimiNames.Turtle) => GimiItemKind.Turtle,
            "mime" when GimiNames.Resembles(item.ContentType!.Split(';')[0], GimiNames.SecurityXml) => GimiItemKind.Security,
            "rgan" => GimiItemKind.Region,
            _ when !hasImageSize && !ImageCoding.IsImageType(item.Type) => GimiItemKind.Other,
            _ => item.SupplementalLabel is null ? GimiItemKind.Image : GimiItemKind.SupplementalArray,
        };

    private void ReadEntries(Box list)
    {
        int countSize = _source.OpenStart(list, 4).Full().Version == 0 ? 2 : 4;
        foreach (Box entry in _source.Children(list, skip: 4 + countSize).OfType("infe"))
        {
            _source.Attempt(GimiRules.DamagedBox, () => ReadEntry(_source.Open(entry).Full()));
        }
    }

    private void ReadEntry(BoxCursor entry)
    {
        uint id = ReadId(entry, wideFromVersion: 3);
        entry.Skip(2);
        var item = new GimiItem(_source, this, entry.Box, id, entry.Version < 2 ? "mime" : entry.FourCC())
        {
            Name = entry.Text(),
            IsHidden = entry.Has(1),
        };
        if (item.Type == "mime")
        {
            (item.ContentType, item.ContentEncoding) = (entry.Text(), entry.Text());
        }
        else if (item.Type == "uri ")
        {
            item.UriType = entry.Text();
        }

        Items.Add(item);
        _byId.TryAdd(id, item);
    }

    private void ReadReferences(Box list)
    {
        int idSize = _source.OpenStart(list, 4).Full().Version == 0 ? 2 : 4;
        foreach (Box box in _source.Children(list, skip: 4))
        {
            BoxCursor reference = _source.Open(box);
            GimiItem? from = Find((uint)reference.Number(idSize));
            for (int count = reference.Count(idSize, size: 2); count > 0; count--)
            {
                from?.ReferenceList.Add(new GimiReference(box.Type, (uint)reference.Number(idSize)));
            }
        }
    }

    private void Interpret(GimiItem item)
    {
        (uint Width, uint Height)? size = null;
        foreach (ItemProperty property in item.Properties)
        {
            switch (property.Value)
            {
                case string id:
                    item.ContentId ??= id;
                    break;
                case string[] ids:
                    item.ComponentContentIds = ids;
                    break;
                case TaiClock clock:
                    item.Clock = clock;
                    break;
                case TaiTimestamp timestamp:
                    item.Timestamp = timestamp;
                    break;
                case ValueTuple<uint, uint> extent:
                    size = extent;
                    break;
                case ValueTuple<string, string> label when GimiNames.Resembles(label.Item1, GimiNames.Supplemental):
                    item.SupplementalLabel = label;
                    break;
            }
        }

        item.Kind = KindOf(item, size is not null);
        if (item.Kind is GimiItemKind.Image or GimiItemKind.SupplementalArray)
        {
            item.Coding = new ImageCoding(
                item.Type,
                size?.Width ?? 0,
                size?.Height ?? 0,
                [.. item.Properties.Select(property => property.Value).OfType<CodingBox>()]
            );
        }
        else if (item.Kind == GimiItemKind.Klv && item.Size > KlvValues.MaxSize)
        {
            _source.Findings.Add(
                new KlvFinding(GimiRules.KlvTooLarge, item.DataOffset, $"{item} is KLV over the limit of {KlvValues.MaxSize} bytes.")
            );
        }
    }
}

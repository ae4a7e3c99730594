namespace Misb.Klv.Tests;

/// <summary>Makes streams of a set in which two layouts alternate, often faulty ones, and few bytes change between packets.</summary>
internal sealed class ChangingStreams(KlvSetDescriptor descriptor)
{
    public const int Length = 60;

    private static readonly byte[] TellingBytes = [0, 0, 1, 1, 2, 3, 0x20, 0x41, 0x7F, 0x80, 0x81, 0xC0, 0xE0, 0xF0, 0xFF];

    private readonly Random _random = new(4609);
    private readonly RandomSets _sets = new(seed: 19);
    private readonly Mutations _mutations = new(seed: 1607);

    // The random sets have no tags of several fixed bytes.
    public static TheoryData<string> SetsWithLayouts =>
        [
            .. AllSets
                .ByName.Values.Where(set =>
                    (set.LocalKey ?? set.UniversalKey) is not null && KlvLayout.Covers(set) && set.Declared.TagSize <= 1
                )
                .Select(set => set.FullName),
        ];

    /// <summary>The ends of the range in either byte order, with or without a sign.</summary>
    public static IEnumerable<byte[]> TellingValues(int width) =>
        TellingBytes.SelectMany(first =>
            new byte[][] { [first, .. new byte[width - 1]], [.. new byte[width - 1], first], [.. Enumerable.Repeat(first, width)] }
        );

    /// <summary>The packets of one more stream, some with a version to assume.</summary>
    public List<(byte[] Packet, int? AssumedVersion)> Next()
    {
        byte[][] kinds = [MakePacket(), MakePacket()];
        var layouts = new KlvLayoutCache();
        List<(byte[], int?)> stream = [];
        while (stream.Count < Length)
        {
            byte[] packet = kinds[_random.Next(4) == 0 ? 1 : 0];
            stream.Add(([.. packet], _random.Next(10) == 0 ? _random.Next(8) : null));
            _ = KlvSet.TryDecode(descriptor, packet, layouts, out KlvSet set, out _, KlvDecodeOptions.IgnoreChecksum);
            if (set.Layout is { } layout)
            {
                ChangeValues(packet, layout);
            }
        }

        return stream;
    }

    private byte[] MakePacket()
    {
        byte[] items = _sets.Value(descriptor, depth: _random.Next(descriptor.Items.Count > 50 ? 4 : 2));
        KlvForm form = descriptor.LocalKey is null ? KlvForm.Universal : KlvForm.Local;
        bool triesKeys = descriptor is { LocalKey: not null, UniversalKey: not null } && _random.Next(3) == 0;
        if (triesKeys && Packets.AsUniversal(descriptor, items) is { } keyed)
        {
            (items, form) = (keyed, KlvForm.Universal);
        }

        if (_random.Next(2) == 0)
        {
            items = _mutations.Of(new KlvItems(descriptor, items, 0, ReadContext.Outermost(form == KlvForm.Universal), only: null));
        }

        return _mutations.Packet(descriptor, form, items);
    }

    private void ChangeValues(byte[] packet, KlvLayout layout)
    {
        for (int changes = _random.Next(3); changes > 0 && layout.Items.Length > 0; changes--)
        {
            LayoutItem item = layout.Items[_random.Next(layout.Items.Length)];
            Span<byte> value = packet.AsSpan(item.ValueStart..item.End);
            if (value.IsEmpty)
            {
                continue;
            }

            if (value.Length <= sizeof(ulong) && _random.Next(3) == 0)
            {
                _random.GetItems(TellingValues(value.Length).ToArray(), 1)[0].CopyTo(value);
            }
            else
            {
                value[_random.Next(value.Length)] =
                    _random.Next(3) == 0 ? (byte)_random.Next(256) : TellingBytes[_random.Next(TellingBytes.Length)];
            }
        }

        if (layout.Set.PlainSumItem is not null && layout.ChecksumStart == packet.Length - sizeof(ushort) && _random.Next(4) > 0)
        {
            Packets.WithChecksum(packet).CopyTo(packet, 0);
        }
    }
}

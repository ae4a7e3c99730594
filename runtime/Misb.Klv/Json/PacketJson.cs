using System.Buffers;
using System.Text.Json;

namespace Misb.Klv;

/// <summary>Writes the packets of a stream as <see cref="SetToJson"/> does, but formats only the members that have changed.</summary>
/// <param name="options">Those of the writer that the packets go to. It does not indent.</param>
/// <param name="isNumeric">As for <see cref="KlvJson.Write"/>.</param>
internal sealed class PacketJson(JsonWriterOptions options, bool isNumeric)
{
    private readonly PerLayout<Plan> _plans = new(layout => new Plan(layout));
    private readonly JsonScratch _scratch = new(options with { SkipValidation = true });
    private readonly ArrayBufferWriter<byte> _object = new();

    public void Write(Utf8JsonWriter json, scoped in KlvSet packet)
    {
        if (packet.Layout is not { Items.Length: > 0 } layout)
        {
            new SetToJson(json, isNumeric).WriteSet(packet);
            return;
        }

        Plan plan = _plans.For(layout);
        int version = packet.Version;
        _object.ResetWrittenCount();
        foreach (LayoutMembers<MemberText>.Member member in plan.Members.Follow(packet))
        {
            MemberText text = member.Kept;
            if (member.IsStale)
            {
                KlvItem first = packet.ItemAt(member.Positions[0], version);
                Format(text, packet, first);
                if (!isNumeric)
                {
                    plan.NoteForm(text, AreCanonical(packet, member.Positions, first));
                }

                member.IsStale = false;
            }

            Append(text.Utf8);
        }

        if (!isNumeric && plan.NeedOf(packet) is not WireNeed.None and var need)
        {
            WireDetails.Write(_scratch.Start(), packet, need);
            Append(_scratch.End());
        }

        _object.Write("}"u8);
        json.WriteRawValue(_object.WrittenSpan, skipInputValidation: true);
    }

    private static bool AreCanonical(scoped in KlvSet packet, int[] positions, scoped in KlvItem first)
    {
        bool areCanonical = CanonicalForm.Has(first);
        foreach (int position in positions.AsSpan(1))
        {
            areCanonical &= CanonicalForm.Has(packet.ItemAt(position, first.Context.Version));
        }

        return areCanonical;
    }

    private void Append(ReadOnlySpan<byte> member)
    {
        Span<byte> room = _object.GetSpan(1 + member.Length);
        room[0] = _object.WrittenCount == 0 ? (byte)'{' : (byte)',';
        member.CopyTo(room[1..]);
        _object.Advance(1 + member.Length);
    }

    private void Format(MemberText text, scoped in KlvSet packet, scoped in KlvItem first)
    {
        if (!text.HasName)
        {
            new SetToJson(_scratch.Start(), isNumeric).WriteName(first);
            text.SetName(_scratch.End());
        }

        // Most that changes is one number or time, which needs no writer.
        bool standsAlone = first.Descriptor is { Repeats: false, Declared.Strict: false };
        if (standsAlone && ScalarValue.Of(first, isNumeric) is { Kind: not ScalarKind.None } scalar)
        {
            text.SetValue(scalar);
        }
        else
        {
            new SetToJson(_scratch.Start(), isNumeric).WriteMember(packet, first);
            text.SetValue(_scratch.End());
        }
    }

    private sealed class Plan(KlvLayout layout)
    {
        // What the items ask of $wire. Under one layout, that changes only with their forms and the soundness of the checksum.
        private WireNeed? _needOfItems;
        private bool _failedChecksum;

        public LayoutMembers<MemberText> Members { get; } = new(layout);

        public void NoteForm(MemberText member, bool isCanonical)
        {
            if (isCanonical != member.IsCanonical)
            {
                member.IsCanonical = isCanonical;
                _needOfItems = null;
            }
        }

        public WireNeed NeedOf(scoped in KlvSet packet)
        {
            bool failsChecksum = LayoutWatch.FailsChecksum(packet);
            if (_needOfItems is null || failsChecksum != _failedChecksum)
            {
                _needOfItems = LayoutWatch.NeedOf(packet);
                _failedChecksum = failsChecksum;
            }

            return WireDetails.NeedOf(packet, _needOfItems.Value);
        }
    }

    /// <summary>A member's name and colon, with its latest value behind them.</summary>
    private sealed class MemberText
    {
        private byte[] _utf8 = [];
        private int _nameLength;
        private int _length;

        public bool HasName => _nameLength > 0;

        public bool IsCanonical { get; set; }

        public ReadOnlySpan<byte> Utf8 => _utf8.AsSpan(0, _length);

        public void SetName(ReadOnlySpan<byte> name)
        {
            _utf8 = name.ToArray();
            _nameLength = name.Length;
        }

        public void SetValue(ScalarValue value) => _length = _nameLength + value.FormatJson(RoomFor(ScalarValue.MaxLength));

        public void SetValue(ReadOnlySpan<byte> value)
        {
            value.CopyTo(RoomFor(value.Length));
            _length = _nameLength + value.Length;
        }

        private Span<byte> RoomFor(int size)
        {
            if (_nameLength + size > _utf8.Length)
            {
                Array.Resize(ref _utf8, _nameLength + size);
            }

            return _utf8.AsSpan(_nameLength);
        }
    }
}

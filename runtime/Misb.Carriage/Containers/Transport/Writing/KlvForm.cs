namespace Misb.Carriage.Transport;

/// <summary>How a stream's PES packets carry KLV. Real streams mix the traits of the two <see cref="KlvCarriage"/>s.</summary>
internal readonly record struct KlvForm(byte PesStreamId, bool UsesCells, bool HasPts, byte ServiceId = 0)
{
    /// <summary>The form that STANAG 4609 3.14.5 prescribes.</summary>
    public static KlvForm Of(KlvCarriage carriage) =>
        carriage == KlvCarriage.Synchronous
            ? new KlvForm(PesStreamIds.Metadata, UsesCells: true, HasPts: true)
            : new KlvForm(PesStreamIds.PrivateStream1, UsesCells: false, HasPts: false);
}

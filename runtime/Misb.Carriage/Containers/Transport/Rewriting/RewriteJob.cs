using Misb.Carriage.Reading;

namespace Misb.Carriage.Transport;

/// <summary>What becomes of a KLV stream of the input.</summary>
internal enum KlvTreatment
{
    /// <summary>Its transport packets stay byte for byte.</summary>
    Copy,

    /// <summary>It stays in its program, and holds what the job writes to it. KLV that it has lost is still shown as lost.</summary>
    Rewrite,

    /// <summary>It leaves the stream and the PMT.</summary>
    Remove,
}

/// <summary>
/// Says what a <see cref="TransportRewriter"/> is to change. Its members are called in the order of the input, and what they write lies
/// at that place. As it stands, it changes nothing.
/// </summary>
internal class RewriteJob
{
    /// <summary>Whether video waits for its first slice, so that <see cref="UnitStart.Head"/> can show what comes before.</summary>
    public virtual bool WantsFrameHeads => false;

    /// <summary>Asked often, for any PID that holds KLV.</summary>
    public virtual KlvTreatment TreatmentOf(int pid) => KlvTreatment.Copy;

    /// <summary>A KLV packet of the input, whatever its treatment, at its last byte.</summary>
    public virtual void OnKlv(CarriedPacket packet) { }

    public virtual void OnLoss(KlvLoss loss) { }

    /// <summary>A PES packet of anything but KLV is about to be written. False leaves it out.</summary>
    public virtual bool OnUnit(in UnitStart unit) => true;

    /// <summary>A clock reference of the input, in 90 kHz ticks, has passed.</summary>
    public virtual void OnPcr(int pid, long ticks, bool isDiscontinuous) { }

    /// <summary>The input has ended. The job may still write.</summary>
    public virtual void OnEnd() { }
}

using Misb.Carriage.Reading;
using Misb.Klv;

namespace Misb.Carriage.Transport;

/// <summary>Checks how one KLV stream is signalled, against STANAG 4609 3.14.5.</summary>
internal sealed class KlvSignalling(CarrierOutput output, StreamFindings findings)
{
    private ProgramElement? _checked;

    public bool IsWanted { get; } = output.WantsFindings && !output.Options.SkipHarmless;

    /// <summary>Checks a stream's entry in the PMT, once for as long as it stays the same.</summary>
    public void Check(ProgramElement element, long offset)
    {
        bool isUnchanged =
            _checked?.StreamType == element.StreamType && _checked.DescriptorLoop.AsSpan().SequenceEqual(element.DescriptorLoop);
        if (!IsWanted || isUnchanged)
        {
            return;
        }

        _checked = element;
        bool isAsync = element.StreamType == StreamTypes.PrivateData;
        if (!isAsync && element.StreamType != StreamTypes.Metadata)
        {
            findings.Report(TransportRules.StreamType, offset, "the stream holds KLV, but its type is neither 0x06 nor 0x15.");
            return;
        }

        if (isAsync && !Descriptors.NamesKlv(element.DescriptorLoop, Descriptors.RegistrationTag))
        {
            findings.Report(TransportRules.NoRegistration, offset, "the PMT has no registration descriptor that names KLVA.");
        }

        if (!Descriptors.NamesKlv(element.DescriptorLoop, Descriptors.MetadataTag))
        {
            ReportDescriptor(TransportRules.NoMetadataDescriptor, "the PMT has no metadata descriptor that names KLVA.");
        }

        if (Descriptors.Split(element.DescriptorLoop).Count(descriptor => descriptor[0] == Descriptors.MetadataStdTag) != 1)
        {
            ReportDescriptor(TransportRules.StdDescriptor, "the PMT must have exactly one metadata STD descriptor for the stream.");
        }

        // SMPTE RP 217, which most asynchronous streams follow, asks for the registration descriptor alone.
        void ReportDescriptor(KlvRule rule, string text)
        {
            KlvFinding finding = findings.Create(rule, offset, text);
            output.Report(isAsync ? finding with { Severity = KlvSeverity.Warning, Clause = TransportRules.Asynchronous } : finding);
        }
    }

    public void Check(ProgramElement element, KlvPesLayout pes)
    {
        PesHeader header = pes.Header;
        if (element.StreamType == StreamTypes.PrivateData)
        {
            ReportIf(
                header.StreamId != PesStreamIds.PrivateStream1,
                TransportRules.AsyncStreamId,
                "stream type 0x06 needs PES stream id 0xBD."
            );
            ReportIf(header.Pts is not null, TransportRules.AsyncHasPts, "an asynchronous PES packet carries a PTS.");
            ReportIf(
                pes.StartsWithKey && !header.IsAligned,
                TransportRules.AsyncAlignment,
                "the PES packet starts a KLV packet, but its data alignment indicator is 0."
            );
            ReportIf(pes.HasCells, TransportRules.AsyncHasCells, "stream type 0x06 carries access unit cells.");
        }
        else if (element.StreamType == StreamTypes.Metadata)
        {
            ReportIf(header.StreamId != PesStreamIds.Metadata, TransportRules.SyncStreamId, "stream type 0x15 needs PES stream id 0xFC.");
            ReportIf(header.Pts is null, TransportRules.SyncTimes, "a synchronous PES packet has no PTS.");
            ReportIf(header.Dts is not null, TransportRules.SyncTimes, "a synchronous PES packet carries a DTS.");
            ReportIf(!pes.HasCells, TransportRules.SyncWithoutCells, "the PES packet does not start with an access unit cell.");
        }

        void ReportIf(bool isBroken, KlvRule rule, string text)
        {
            if (isBroken)
            {
                findings.Report(rule, pes.Offset, text);
            }
        }
    }
}

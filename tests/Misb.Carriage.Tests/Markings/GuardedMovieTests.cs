using Misb.Carriage.Gimi;
using Misb.Carriage.Tests.Gimi;
using Misb.Carriage.Tests.Transport;
using Misb.Carriage.Transport;
using Misb.Klv;
using static Misb.Carriage.Tests.Isobmff.MovieBuilder;
using static Misb.Carriage.Tests.Isobmff.MovieInjectionTests;
using static Misb.Carriage.Tests.Markings.MarkedFlight;

namespace Misb.Carriage.Tests.Markings;

/// <summary>What becomes of the marking of a movie into which KLV is injected.</summary>
public class GuardedMovieTests
{
    private static readonly byte[] SecretPacket = Uas(0, Secret);

    private readonly List<KlvFinding> _findings = [];

    [Theory]
    [InlineData("GIMI")]
    [InlineData("data track")]
    [InlineData("event message")]
    public void Its_klv_goes_along_and_replacing_it_warns(string form)
    {
        byte[] movie = WithSecretKlv(form);

        Assert.Contains(new Demultiplexed(Inject(movie, Uas(0))).Packets, packet => packet.Bytes.Span.SequenceEqual(SecretPacket));
        Assert.Empty(_findings);

        Assert.Single(new Demultiplexed(Inject(movie, Uas(0, Open), replaces: true)).Packets);
        Assert.Contains(_findings, finding => finding.Rule.Id == "MISB7401" && finding.Message.Contains("[SECRET//NOFORN]"));
    }

    [Fact]
    public void The_new_klv_must_cover_what_only_the_security_xml_says()
    {
        byte[] movie = Samples.Write(
            writer =>
                writer
                    .AddImageTrack(GimiTrackKind.Video, ImageCoding.H264(Samples.H264Sets), 10)
                    .Write(Samples.Nal(0x65), 0, Samples.At(0)),
            new GimiWriterOptions { Marking = Samples.Secret }
        );

        Assert.Contains("[SECRET]", Assert.Throws<MarkingException>(() => Inject(movie, Uas(0))).Message);
        Assert.Contains("[SECRET]", Assert.Throws<MarkingException>(() => Inject(movie, Uas(0, Open))).Message);
        Assert.Single(new Demultiplexed(Inject(movie, SecretPacket)).Packets);
    }

    [Fact]
    public void Klv_that_is_cut_off_leaves_the_frames_behind_it_unreadable()
    {
        byte[] movie = Movie([], indexFirst: true, Pictures(10), Data("meta", "mett", Uas(0, Open), SecretPacket))[..^1];

        Inject(movie, Uas(0), replaces: true);

        Assert.Contains(_findings, finding => finding.Message.Contains("MARKING UNREADABLE"));
    }

    private static byte[] WithSecretKlv(string form)
    {
        if (form == "GIMI")
        {
            var gimi = new MemoryStream();
            GimiConverter.FromTransportStream(new MemoryStream(Stream(1, (0, FirstPid, SecretPacket))), gimi);
            return gimi.ToArray();
        }

        byte[] message = Box("emsg", U32(1 << 24, 1000, 0, 0, -1, 0), [.. "urn:misb:KLV:bin:1910.1\0KLV1:01FC\0"u8], SecretPacket);
        return form == "data track" ? Movie(Pictures(5), Data("meta", "mett", SecretPacket)) : [.. Movie(Pictures(5)), .. message];
    }

    private byte[] Inject(byte[] movie, byte[] packet, bool replaces = false) =>
        InjectFile(movie, [new CarriedPacket(packet)], new() { ReplaceExisting = replaces, OnFinding = _findings.Add }).Bytes;
}

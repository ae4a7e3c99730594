using Misb.Carriage.Gimi;
using Misb.Carriage.Tests.Isobmff;
using Misb.Carriage.Transport;
using static Misb.Carriage.Tests.Isobmff.MovieBuilder;

namespace Misb.Fuzz;

/// <summary>MP4 and MOV as the video of an injection.</summary>
internal static class MovieTarget
{
    public static void Inject(byte[] input)
    {
        Target.MayRefuse<InvalidDataException>(() =>
            Target.MayRefuse<MarkingException>(() =>
                TransportInjector.Inject(new MemoryStream(input), [new(CodecSeeds.Uas(0)), new(CodecSeeds.Uas(1))], Stream.Null)
            )
        );
        Target.MayRefuse<InvalidDataException>(() =>
        {
            if (InjectedMovie.Open(new MemoryStream(input)) is { Subtitles: not null } movie)
            {
                Assert.All(movie.ReadSubtitles(), cue => Assert.NotEmpty(cue.Text));
            }
        });
    }

    public static IEnumerable<byte[]> Seeds()
    {
        BuiltTrack edited = Pictures(7) with
        {
            Edits = [(100, -1), (200, 200), (200, 400)],
            CompositionOffsets = [0, 100, -100, 0, 0, 0, 0],
        };
        byte[] message = Box("emsg", U32(1 << 24, 1000, 0, 0, -1, 0), [.. "urn:misb:KLV:bin:1910.1\0KLV1\0"u8], CodecSeeds.Uas(0));
        return
        [
            Movie(edited, Aac(4, "2B118800"), Subtitles([.. "GPS(10.7,59.9,12)"u8], [])),
            Movie([], indexFirst: true, Pictures(3), Aac(2, version: 1), Aac(2, version: 2)),
            [.. Movie(Pictures(3), Aac(2, "118004C400002000"), Data("meta", "mett", CodecSeeds.Uas(0))), .. message],
            .. CarrierSeeds.Gimi(),
        ];
    }
}

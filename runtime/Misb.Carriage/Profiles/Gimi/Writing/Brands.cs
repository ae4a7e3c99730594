namespace Misb.Carriage.Gimi;

/// <summary>Chooses a file's brands from its content: table 2 and appendix B.</summary>
internal static class Brands
{
    /// <summary>The first is the major brand.</summary>
    public static List<string> For(List<ItemDeclaration> items, List<GimiTrackWriter> tracks, bool hasSecurity)
    {
        List<ImageCoding> stills = [.. items.Select(item => item.Content?.Coding).OfType<ImageCoding>()];
        List<ImageCoding> sequences = [.. tracks.Where(track => track.Handler == "pict").Select(track => track.Coding!)];
        string?[] brands =
        [
            // Players that know no HEIF look only at the major brand.
            tracks.Exists(track => track.Handler == "vide")
                ? "isom"
                : null,
            .. If(stills.Count > 0, "mif1", "mif2"),
            .. If(sequences.Count > 0, "msf1", "iso8"),
            .. If(tracks.Count > 0, "isom", "isob"),
            "geo1",
            "unif",
            hasSecurity ? "sm01" : null,
            .. stills.Select(coding => CodecBrand(coding, "j2ki", "avci", "heic", "heix")),
            .. sequences.Select(coding => CodecBrand(coding, "j2is", "avcs", "hevc", "hevx")),
        ];
        return [.. brands.OfType<string>().Distinct()];
    }

    private static string[] If(bool applies, params string[] brands) => applies ? brands : [];

    private static string? CodecBrand(ImageCoding coding, string jpeg2000, string h264, string h265Main, string h265Extended) =>
        coding.Codec switch
        {
            ImageCodec.Jpeg2000 => jpeg2000,
            ImageCodec.H264 => h264,
            ImageCodec.H265 => coding.Decoder?.ReadSequence(coding.VideoCodec)?.Profile is 1 or 3 ? h265Main : h265Extended,
            _ => null,
        };
}

using System.Text.Unicode;
using Misb.Carriage.Isobmff;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>Sections 6.4 and 6.5: KLV, Turtle and supplemental arrays, and what they describe.</summary>
internal static class MetadataChecks
{
    private static readonly string[] OtherRdfTypes =
    [
        "application/rdf+xml",
        "application/ld+json",
        "application/n-triples",
        "application/n-quads",
        "application/trig",
        "application/owl+xml",
        "text/n3",
    ];

    private static ReadOnlySpan<byte> GzipSignature => [0x1F, 0x8B];

    public static void Run(FileCheck check)
    {
        CheckItems(check);
        CheckTracks(check);
    }

    private static void CheckItems(FileCheck check)
    {
        GimiFile file = check.File;

        // Any item can describe these, and an item of a track can also describe the others of that track.
        HashSet<uint> fileIds =
        [
            .. file.Tracks.Select(track => track.Id),
            .. file.Items.Select(item => item.Id),
            .. file.Stored.Metas.SelectMany(meta => meta.GroupIds),
        ];
        HashSet<(GimiTrack? Track, uint Id)> trackItemIds = [.. file.AllItems.Select(item => (item.Track, item.Id))];
        foreach (GimiItem item in check.Each(file.AllItems))
        {
            CheckItem(check, item);
            foreach (uint target in item.Described.Where(id => !fileIds.Contains(id) && !trackItemIds.Contains((item.Track, id))))
            {
                check.Break(Requirement.ItemLinks, item, $"describes item {target}, which is not there");
            }

            NoteExternal(check, item, item.ExternalLocation);
        }
    }

    private static void CheckTracks(FileCheck check)
    {
        GimiFile file = check.File;
        HashSet<uint> targets = [.. file.Tracks.Select(track => track.Id), .. file.Stored.TrackGroupIds];
        foreach (GimiTrack track in file.Tracks)
        {
            if (track.Kind == GimiTrackKind.Klv)
            {
                CheckKlvTrack(check, track);
            }
            else if (track.Kind == GimiTrackKind.SupplementalArray && track.Name != GimiNames.Supplemental)
            {
                string fault = $"has the handler name {Quoted.Text(track.Name)}, not '{GimiNames.Supplemental}'";
                check.Break(Requirement.ArrayTrackName, track, fault);
            }

            CheckLinks(check, track, targets);
            NoteExternal(check, track, track.ExternalLocation);
        }
    }

    private static void CheckLinks(FileCheck check, GimiTrack track, HashSet<uint> targets)
    {
        Requirement requirement = track.Kind switch
        {
            GimiTrackKind.Klv => Requirement.KlvTrackLinks,
            GimiTrackKind.SupplementalArray => Requirement.ArrayTrackLinks,
            _ => Requirement.IsobConformance,
        };
        foreach (GimiReference link in track.References)
        {
            if (link.Type == ReferenceTypes.Describes && !targets.Contains(link.TargetId))
            {
                check.Break(requirement, track, $"describes track {link.TargetId}, which is not there");
            }
        }
    }

    private static void NoteExternal(FileCheck check, Subject subject, string? location)
    {
        if (location is not null)
        {
            string words = $"lies at {Quoted.Text(location)}, so its data is not checked";
            check.Report(subject, new ContentFault(GimiRules.ExternalContent, words));
        }
    }

    private static void CheckItem(FileCheck check, GimiItem item)
    {
        switch (item.Kind)
        {
            case GimiItemKind.Other when OtherRdfTypes.Any(type => GimiNames.Resembles(item.ContentType, type)):
                check.Break(Requirement.OntologyIsTurtle, item, $"is RDF as {Quoted.Text(item.ContentType)}, not Turtle");
                break;
            case GimiItemKind.Other:
                string type = Quoted.Text(item.ContentType ?? item.UriType ?? item.Type);
                check.Break(Requirement.MetadataEncoding, item, $"has the type {type}, which is not in table 8");
                break;
            case GimiItemKind.Klv:
                CheckKlvItem(check, item);
                break;
            case GimiItemKind.Turtle:
                CheckTurtle(check, item);
                break;
            case GimiItemKind.SupplementalArray:
                CheckArray(check, item);
                break;
        }
    }

    private static void CheckArray(FileCheck check, GimiItem item)
    {
        if (item.Scope != GimiScope.File)
        {
            check.Break(Requirement.ArrayAtFileLevel, item, "is a supplemental array outside the file-level 'meta' box");
        }

        AccessibilityText expected = GimiNames.SupplementalLabel;
        if (item.SupplementalLabel != expected)
        {
            check.Break(Requirement.ArrayLabel, item, $"must have the 'altt' text '{expected.Text}' in the language '{expected.Language}'");
        }
    }

    private static void CheckKlvItem(FileCheck check, GimiItem item)
    {
        CheckKey(check, item, item.UriType, Requirement.KlvItemKey);
        if (item.Key is { } key && KlvValues.CanRead(item) && FramingFault(key, item.Read()) is { } fault)
        {
            check.Report(item, fault);
        }
    }

    private static void CheckKlvTrack(FileCheck check, GimiTrack track)
    {
        CheckKey(check, track, track.Stored.Entry?.Uri, Requirement.KlvTrackKey);
        if (track.Key is { } key)
        {
            check.EachSample(track, sample => KlvValues.CanRead(sample) ? FramingFault(key, sample.Read()) : null);
        }
    }

    /// <summary>No list of the approved sets is published, so an unfamiliar one is only doubtful.</summary>
    private static void CheckKey(FileCheck check, Subject subject, string? uri, Requirement requirement)
    {
        if (GimiNames.KeyOf(uri) is not { } key || !KlvGroups.IsGroup(key))
        {
            check.Break(requirement, subject, $"has the type {Quoted.Text(uri)}, which is not the key of a set or pack");
        }
        else if (!KlvMeaning.IsMisbGroup(key))
        {
            check.Break(requirement, subject, $"has the key {key}, which is not one of MISB's", KlvSeverity.Warning);
        }
    }

    private static ContentFault? FramingFault(KlvKey key, ReadOnlySpan<byte> value)
    {
        if (value.Length >= KlvKey.Size && value.StartsWith(KlvKey.Prefix) && key.Matches(new KlvKey(value)))
        {
            return new ContentFault(Requirement.WellFormedKlv, "holds a whole packet, but must hold only its value");
        }

        return KlvGroups.FindBrokenItem(key, value) is { } at
            ? new ContentFault(Requirement.WellFormedKlv, $"has a KLV item at byte {at} that runs past its end")
            : null;
    }

    private static void CheckTurtle(FileCheck check, GimiItem item)
    {
        if (item.ContentEncoding is not (null or "" or GimiNames.Brotli))
        {
            Requirement requirement = ItemText.NamesBrotli(item.ContentEncoding)
                ? Requirement.BrotliDeclared
                : Requirement.TurtleCompression;
            check.Break(requirement, item, $"has the content encoding {Quoted.Text(item.ContentEncoding)}, not 'br'");
            return;
        }

        try
        {
            if (item.IsAvailable && FaultOfTurtleData(item) is { } fault)
            {
                check.Report(item, fault);
            }
        }
        catch (InvalidDataException limit)
        {
            check.Break(Requirement.OntologyIsTurtle, item.Offset, $"{limit.Message} It is not checked.", KlvSeverity.Warning);
        }
    }

    private static ContentFault? FaultOfTurtleData(GimiItem item)
    {
        bool declaresBrotli = item.ContentEncoding == GimiNames.Brotli;
        byte[] stored = item.Stored.Read(GimiLimits.MaxTextSize);
        if (!declaresBrotli && Utf8.IsValid(stored))
        {
            return null;
        }

        bool seemsCompressed = declaresBrotli || stored.AsSpan().StartsWith(GzipSignature);
        return ItemText.TryDecompress(stored, item) switch
        {
            null when seemsCompressed => new(Requirement.TurtleCompression, "is compressed, but does not decompress as Brotli"),
            not null when !declaresBrotli => new(Requirement.BrotliDeclared, "is compressed with Brotli, but has no content encoding"),
            { } text when Utf8.IsValid(text) => null,
            _ => new(Requirement.OntologyIsTurtle, "is not UTF-8 text, so it is not Turtle"),
        };
    }
}

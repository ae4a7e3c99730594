using System.Text.Unicode;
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

    public static void Run(FileCheck check)
    {
        GimiFile file = check.File;
        HashSet<uint> trackIds = [.. file.Tracks.Select(track => track.Id)];
        HashSet<uint> fileIds =
        [
            .. trackIds,
            .. file.Items.Select(item => item.Id),
            .. file.Structure.Metas.SelectMany(meta => meta.GroupIds),
        ];
        HashSet<(GimiTrack?, uint)> trackItemIds = [.. file.AllItems.Select(item => (item.Track, item.Id))];
        foreach (GimiItem item in file.AllItems)
        {
            CheckItem(check, item);
            foreach (uint target in item.Described.Where(id => !fileIds.Contains(id) && !trackItemIds.Contains((item.Track, id))))
            {
                check.Break(42, item, $"describes item {target}, which is not there");
            }

            NoteExternal(check, item.ExternalLocation, item.Entry.Offset, item);
        }

        trackIds.UnionWith(file.Structure.TrackGroupIds);
        foreach (GimiTrack track in file.Tracks)
        {
            if (track.Kind == GimiTrackKind.Klv)
            {
                CheckKlvTrack(check, track);
            }
            else if (track.Kind == GimiTrackKind.SupplementalArray && track.Name != GimiNames.Supplemental)
            {
                check.Break(51, track, $"has the handler name {Quoted.Text(track.Name)}, not '{GimiNames.Supplemental}'");
            }

            foreach (GimiReference link in track.References.Where(link => link.Type == "cdsc" && !trackIds.Contains(link.TargetId)))
            {
                check.Break(
                    track.Kind switch
                    {
                        GimiTrackKind.Klv => 44,
                        GimiTrackKind.SupplementalArray => 49,
                        _ => 11,
                    },
                    track,
                    $"describes track {link.TargetId}, which is not there"
                );
            }

            NoteExternal(check, track.ExternalLocation, track.Box.Offset, track);
        }
    }

    private static void NoteExternal(FileCheck check, string? location, long offset, object subject)
    {
        if (location is not null)
        {
            check.Findings.Add(
                new KlvFinding(GimiRules.ExternalContent, offset, $"{subject} lies at {Quoted.Text(location)}, so its data is not checked.")
            );
        }
    }

    private static void CheckItem(FileCheck check, GimiItem item)
    {
        switch (item.Kind)
        {
            case GimiItemKind.Other when OtherRdfTypes.Any(type => GimiNames.Resembles(item.ContentType, type)):
                check.Break(33, item, $"is RDF as {Quoted.Text(item.ContentType)}, not Turtle");
                break;
            case GimiItemKind.Other:
                check.Break(
                    30,
                    item,
                    $"has the type {Quoted.Text(item.ContentType ?? item.UriType ?? item.Type)}, which is not in table 8"
                );
                break;
            case GimiItemKind.Klv:
                CheckKey(item.Key, item.UriType, (fault, severity) => check.Break(32, item, fault, severity));
                if (
                    item is { Key: { } key, IsAvailable: true }
                    && item.Size <= KlvValues.MaxSize
                    && FramingFault(key, item.Read()) is { } fault
                )
                {
                    check.Break(31, item, fault);
                }

                break;
            case GimiItemKind.Turtle:
                CheckTurtle(check, item);
                break;
            case GimiItemKind.SupplementalArray:
                if (item.Scope != GimiScope.File)
                {
                    check.Break(36, item, "is a supplemental array outside the file-level 'meta' box");
                }

                if (item.SupplementalLabel != (GimiNames.Supplemental, GimiNames.SupplementalLanguage))
                {
                    check.Break(
                        41,
                        item,
                        $"must have the 'altt' text '{GimiNames.Supplemental}' in the language '{GimiNames.SupplementalLanguage}'"
                    );
                }

                break;
        }
    }

    private static void CheckKlvTrack(FileCheck check, GimiTrack track)
    {
        CheckKey(track.Key, track.Uri, (fault, severity) => check.Break(43, track, fault, severity));
        if (track.Key is { } key)
        {
            check.EachSample(track, sample =>
                sample.IsAvailable && sample.Size <= KlvValues.MaxSize && FramingFault(key, sample.Read()) is { } fault
                    ? (GimiRules.Requirement(31), fault)
                    : null
            );
        }
    }

    /// <summary>No list of the approved sets is published, so an unfamiliar one is only doubtful.</summary>
    private static void CheckKey(KlvKey? key, string? uri, Action<string, KlvSeverity> report)
    {
        if (key is not { } known || !KlvGroups.IsGroup(known))
        {
            report($"has the type {Quoted.Text(uri)}, which is not the key of a set or pack", KlvSeverity.Error);
        }
        else if (!KlvMeaning.IsMisbGroup(known))
        {
            report($"has the key {known}, which is not one of MISB's", KlvSeverity.Warning);
        }
    }

    private static string? FramingFault(KlvKey key, byte[] value) =>
        value.AsSpan().StartsWith(KlvKey.Prefix) && value.Length >= KlvKey.Size && key.Matches(new KlvKey(value))
            ? "holds a whole packet, but must hold only its value"
        : KlvGroups.FindBrokenItem(key, value) is { } at ? $"has a KLV item at byte {at} that runs past its end"
        : null;

    private static void CheckTurtle(FileCheck check, GimiItem item)
    {
        bool isPlain = string.IsNullOrEmpty(item.ContentEncoding);
        if (!isPlain && item.ContentEncoding != GimiNames.Brotli)
        {
            check.Break(
                ItemText.NamesBrotli(item.ContentEncoding) ? 35 : 34,
                item,
                $"has the content encoding {Quoted.Text(item.ContentEncoding)}, not 'br'"
            );
            return;
        }

        if (!item.IsAvailable)
        {
            return;
        }

        try
        {
            byte[] stored = item.Read(GimiLimits.MaxTextSize);
            byte[]? text = isPlain && Utf8.IsValid(stored) ? stored : ItemText.TryDecompress(stored, item);
            if (isPlain && text is not null && text != stored)
            {
                check.Break(35, item, "is compressed with Brotli, but has no content encoding");
            }
            else if (text is null && (!isPlain || stored is [0x1F, 0x8B, ..]))
            {
                check.Break(34, item, "is compressed, but does not decompress as Brotli");
            }
            else if (text is null || !Utf8.IsValid(text))
            {
                check.Break(33, item, "is not UTF-8 text, so it is not Turtle");
            }
        }
        catch (InvalidDataException limit)
        {
            check.Break(33, item.Entry.Offset, $"{limit.Message} It is not checked.", KlvSeverity.Warning);
        }
    }
}

using System.Runtime.CompilerServices;
using Misb.Klv;

namespace Misb.Carriage;

/// <summary>
/// Reads the KLV of any supported container, recognised by its content. Each packet owns its bytes; <see cref="KlvMediaReader"/> avoids
/// that copy.
/// </summary>
public static class KlvMedia
{
    /// <summary>Reads to the end of the stream, which stays open.</summary>
    /// <param name="stream">A file or a live feed.</param>
    /// <param name="onFinding">Told of each fault in the container. Reading carries on.</param>
    /// <exception cref="InvalidDataException">The input is in no supported format.</exception>
    public static IEnumerable<CarriedPacket> ReadPackets(Stream stream, Action<KlvFinding>? onFinding = null)
    {
        using var reader = new KlvMediaReader(stream, new MediaReadOptions { OnFinding = onFinding });
        while (reader.Read())
        {
            yield return reader.Current.Clone();
        }
    }

    /// <inheritdoc cref="ReadPackets"/>
    public static async IAsyncEnumerable<CarriedPacket> ReadPacketsAsync(
        Stream stream,
        Action<KlvFinding>? onFinding = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        using var reader = new KlvMediaReader(stream, new MediaReadOptions { OnFinding = onFinding });
        while (await reader.ReadAsync(cancellationToken).ConfigureAwait(false))
        {
            yield return reader.Current.Clone();
        }
    }

    /// <summary>Whether a rule is only about how a container signals its KLV, so that breaking it loses nothing.</summary>
    /// <remarks>
    /// Prefer <see cref="KlvRule.IsHarmless"/>. This also answers for a rule that the caller made with the id of a signalling rule.
    /// </remarks>
    public static bool IsHarmless(KlvRule rule) => rule.IsHarmless || rule.Id.StartsWith("MISB41", StringComparison.Ordinal);
}

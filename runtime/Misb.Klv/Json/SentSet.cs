using System.Text.Json;

namespace Misb.Klv;

/// <summary>The bytes of a whole set or packet, which <c>$wire</c> keeps unless they are laid out as a writer would lay them out.</summary>
/// <remarks>
/// They count only while they read as exactly the JSON that holds them. So no fault needs code of its own to come back, and no edit
/// can be hidden by them.
/// </remarks>
internal static class SentSet
{
    private const KlvDecodeOptions AnyDamage = KlvDecodeOptions.IgnoreChecksum | KlvDecodeOptions.AllowCutShort;

    /// <summary>The packet that the JSON was written from; no value if it keeps none, or has been edited.</summary>
    public static KlvSet PacketOf(scoped in GivenSet given)
    {
        KlvSetDescriptor descriptor = given.Descriptor;
        if (
            given.Wire.Packet is not { } packet
            || !PacketReader.TryOpen(descriptor, packet, AnyDamage, out KlvSet opened, out _)
            || opened.Bytes.Length != packet.Length
        )
        {
            return default;
        }

        JsonElement json = given.ToJson();
        return IfUnedited(new KlvSet(descriptor, packet, opened.ValueStart, WithAssumedVersions(descriptor, json, opened.Context)), json);
    }

    /// <summary>The same for a set without key and length, which is read as it would be in its place.</summary>
    public static KlvSet ValueOf(scoped in GivenSet given, ReadContext place)
    {
        if (given.Wire.Value is not { } value)
        {
            return default;
        }

        JsonElement json = given.ToJson();
        return IfUnedited(new KlvSet(given.Descriptor, value, valueStart: 0, WithAssumedVersions(given.Descriptor, json, place)), json);
    }

    /// <summary>Adds the versions that the set, and a set directly in it, were read by without stating them.</summary>
    public static ReadContext WithAssumedVersions(KlvSetDescriptor descriptor, JsonElement json, ReadContext context)
    {
        if (WireDetails.Read(json).Version is { } version)
        {
            context = context with { Version = version, IsVersionAssumed = true };
        }

        foreach (JsonProperty member in json.EnumerateObject())
        {
            if (WireDetails.Read(member.Value).Version is { } nestedVersion && JsonToSet.Resolve(descriptor, member.Name) is { } holder)
            {
                context = context.AssumingIn(holder, nestedVersion);
            }
        }

        return context;
    }

    private static KlvSet IfUnedited(KlvSet sent, JsonElement json)
    {
        using JsonDocument again = SetToJson.Parse(sent);
        return JsonValues.AreEqual(again.RootElement, json) ? sent : default;
    }
}

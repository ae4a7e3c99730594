using System.Text.Json.Nodes;
using Misb.St1204;

namespace Misb.Klv.Tests;

/// <summary>Respells our numeric JSON in the conventions of the vector files. It renames and regroups, and works out no value.</summary>
internal static class VectorJson
{
    private static readonly Dictionary<string, string> Names = new()
    {
        ["StartX"] = "x0",
        ["StartY"] = "y0",
        ["EndX"] = "x1",
        ["EndY"] = "y1",
        ["StartLatitude"] = "lat0",
        ["StartLongitude"] = "lon0",
        ["EndLatitude"] = "lat1",
        ["EndLongitude"] = "lon1",
        ["CodingMethod"] = "method",
        ["OverflightCountry"] = "overflight",
        ["OperatorCountry"] = "operator",
        ["CountryOfManufacture"] = "manufacture",
        ["Minimum"] = "min",
        ["Maximum"] = "max",
        ["HeightAboveEllipsoid"] = "hae",
        ["ProsecutionOrder"] = "order",
        ["TargetId"] = "id",
        ["StationId"] = "station",
        ["HardpointId"] = "hardpoint",
        ["CarriageId"] = "carriage",
        ["StoreId"] = "store",
        ["TopRow"] = "c1Row",
        ["LeftColumn"] = "c1Column",
        ["BottomRow"] = "c2Row",
        ["RightColumn"] = "c2Column",
        ["Misb.St0601.Location.Latitude"] = "lat",
        ["Misb.St0601.Location.Longitude"] = "lon",
    };

    public static JsonNode? Of(KlvSet set)
    {
        var members = new JsonObject();
        foreach (KlvItem item in set)
        {
            string name = item.Tag?.ToString(System.Globalization.CultureInfo.InvariantCulture) ?? NameOf(item.Descriptor!);
            if (item.Descriptor is { Repeats: true })
            {
                (members[name] ??= new JsonArray()).AsArray().Add(Of(item));
            }
            else
            {
                members[name] = Of(item);
            }
        }

        return members;
    }

    public static JsonNode? Of(KlvItem item)
    {
        KlvItemDescriptor? known = item.Descriptor;
        if (known is null || item.State != KlvState.Value)
        {
            JsonNode? other = Plain(item);
            return item.Special is KlvSpecial.Error or KlvSpecial.Invalid ? other!["special"]!.DeepClone() : other;
        }

        if (item.IsList)
        {
            var elements = new JsonArray();
            foreach (KlvItem element in item.AsList())
            {
                elements.Add(Of(element));
            }

            return elements;
        }

        if (known.Nested == CoreIdentifierDecoder.Descriptor || known.Type == KlvType.Uuid)
        {
            return Hex.Of(item.Bytes);
        }

        if (known is { Bits.Count: > 0, Owner.Name: "UserDefined" or "RangeImage" } && item.AsUInt64() is { } whole)
        {
            return new JsonObject(known.Bits.Select(field => KeyValuePair.Create(Camel(field.Name), (JsonNode?)field.Extract(whole))));
        }

        return known.Type == KlvType.Nested ? Of(item.AsSet()) : Plain(item);
    }

    private static JsonNode? Plain(KlvItem item)
    {
        using var stream = new MemoryStream();
        using (var writer = new System.Text.Json.Utf8JsonWriter(stream))
        {
            KlvJson.WriteValue(writer, item, numeric: true);
        }

        return JsonNode.Parse(stream.ToArray());
    }

    private static string NameOf(KlvItemDescriptor field) =>
        Names.GetValueOrDefault($"{field.Owner.FullName}.{field.Name}") ?? Names.GetValueOrDefault(field.Name) ?? Camel(field.Name);

    private static string Camel(string name) => char.ToLowerInvariant(name[0]) + name[1..];
}

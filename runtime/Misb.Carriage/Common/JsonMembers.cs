using System.Text.Json;

namespace Misb.Carriage;

/// <summary>Writes members of JSON that may have no value, and lists of objects.</summary>
internal static class JsonMembers
{
    public static void WriteNumberOrNull(this Utf8JsonWriter json, string name, long? value) =>
        json.WriteOrNull(name, value, static (json, number) => json.WriteNumberValue(number));

    public static void WriteNumberOrNull(this Utf8JsonWriter json, string name, double? value) =>
        json.WriteOrNull(name, value, static (json, number) => json.WriteNumberValue(number));

    public static void WriteBooleanOrNull(this Utf8JsonWriter json, string name, bool? value) =>
        json.WriteOrNull(name, value, static (json, truth) => json.WriteBooleanValue(truth));

    public static void WriteObjectOrNull<T>(this Utf8JsonWriter json, string name, T? value, Action<T> writeMembers)
        where T : struct => json.WriteOrNull(name, value, (json, known) => json.WriteObject(known, writeMembers));

    /// <summary>A list that is missing is written as an empty one.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T>? values, Action<T> writeMembers)
    {
        json.WriteStartArray(name);
        foreach (T value in values ?? [])
        {
            json.WriteObject(value, writeMembers);
        }

        json.WriteEndArray();
    }

    private static void WriteObject<T>(this Utf8JsonWriter json, T value, Action<T> writeMembers)
    {
        json.WriteStartObject();
        writeMembers(value);
        json.WriteEndObject();
    }

    private static void WriteOrNull<T>(this Utf8JsonWriter json, string name, T? value, Action<Utf8JsonWriter, T> writeValue)
        where T : struct
    {
        json.WritePropertyName(name);
        if (value is { } known)
        {
            writeValue(json, known);
        }
        else
        {
            json.WriteNullValue();
        }
    }
}

using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Misb.Klv;

/// <summary>A value that is to be encoded: JSON, or what counts as a JSON string without having been written as one.</summary>
internal readonly struct GivenValue
{
    /// <summary>An error quotes the JSON, which must show a value as it was typed.</summary>
    public static readonly JsonWriterOptions AsTyped = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Stands for the text of a number that was worked out, which is seldom asked for.</summary>
    private static readonly string Unformatted = new('?', 1);

    private readonly string? _text;
    private readonly double? _number;

    private GivenValue(JsonElement json, string? text, double? number)
    {
        Json = json;
        _text = text;
        _number = number;
    }

    /// <summary>Undefined if the value is <see cref="Text"/>.</summary>
    public JsonElement Json { get; }

    /// <summary>Null if the value is <see cref="Json"/>.</summary>
    public string? Text => ReferenceEquals(_text, Unformatted) ? NumberText.Format(_number.GetValueOrDefault()) : _text;

    public JsonValueKind Kind => _text is null ? Json.ValueKind : JsonValueKind.String;

    /// <summary>The text of a string or a number; null for anything else.</summary>
    public string? Scalar =>
        Text
        ?? Json.ValueKind switch
        {
            JsonValueKind.String => Json.GetString(),
            JsonValueKind.Number => Json.GetRawText(),
            _ => null,
        };

    /// <summary>The finite number that <see cref="Scalar"/> spells, if it does.</summary>
    public double? Number => _number ?? (Kind == JsonValueKind.Number ? NumberOf(Json) : NumberText.Parse(Scalar));

    /// <summary>Whether all its strings are valid Unicode, as far as that matters: half a pair in text reads as U+FFFD.</summary>
    public bool IsReadable => _text is not null || JsonValues.IsReadable(Json);

    public static implicit operator GivenValue(JsonElement json) => new(json, text: null, number: null);

    public static GivenValue Of(string text) => new(json: default, WithWholePairs(text), number: null);

    /// <summary>The value whose text is that of a number.</summary>
    public static GivenValue Of(double number) =>
        double.IsFinite(number) ? new(json: default, Unformatted, number) : Of(NumberText.Format(number));

    /// <summary>The same value, whose <see cref="Number"/> is parsed now and not each time that it is asked for.</summary>
    public GivenValue Parsed() => new(Json, _text, Number);

    public void WriteTo(Utf8JsonWriter json)
    {
        if (Text is { } text)
        {
            json.WriteStringValue(text);
        }
        else
        {
            json.WriteRawValue(Json.GetRawText(), skipInputValidation: true);
        }
    }

    public JsonElement ToJson() => _text is null ? Json : Build(WriteTo);

    /// <summary>The JSON that a writer is given.</summary>
    public static JsonElement Build(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, AsTyped))
        {
            write(writer);
        }

        // Each part has been parsed before, within the limits of its source.
        var options = new JsonReaderOptions { MaxDepth = int.MaxValue, AllowTrailingCommas = true };
        var reader = new Utf8JsonReader(buffer.WrittenSpan, options);
        return JsonElement.ParseValue(ref reader);
    }

    private static double? NumberOf(JsonElement json) => json.TryGetDouble(out double number) && double.IsFinite(number) ? number : null;

    private static string WithWholePairs(string text) =>
        text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF') ? string.Concat(text.EnumerateRunes()) : text;
}

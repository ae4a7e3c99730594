using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Misb.Klv;

/// <summary>Makes one piece of JSON after another in the same memory.</summary>
internal sealed class JsonScratch(JsonWriterOptions options)
{
    private readonly ArrayBufferWriter<byte> _utf8 = new();

    // It writes to memory, and so has nothing to release.
    private Utf8JsonWriter Writer => field ??= new Utf8JsonWriter(_utf8, options);

    /// <summary>Drops the last piece, and gives the writer for the next.</summary>
    public Utf8JsonWriter Start()
    {
        _utf8.ResetWrittenCount();
        Writer.Reset();
        return Writer;
    }

    /// <summary>The piece, which is valid until the next is started.</summary>
    public ReadOnlySpan<byte> End()
    {
        Writer.Flush();
        return _utf8.WrittenSpan;
    }

    /// <summary>The piece as text: what it says if it is one string, and otherwise its JSON.</summary>
    public string EndAsText(out bool isString)
    {
        ReadOnlySpan<byte> json = End();
        isString = json is [(byte)'"', ..];
        if (!isString)
        {
            return Encoding.UTF8.GetString(json);
        }

        var reader = new Utf8JsonReader(json);
        _ = reader.Read();
        return reader.GetString()!;
    }
}

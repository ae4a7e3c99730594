using System.Buffers.Binary;
using System.Text;

namespace Misb.Carriage.Tests.Gimi;

/// <summary>A box tree to build or damage a file with, sharing no code with the product.</summary>
internal sealed class BoxNode(string type, byte[] fields, params BoxNode[] children)
{
    public string Type { get; set; } = type;

    /// <summary>The payload before any child.</summary>
    public byte[] Fields { get; set; } = fields;

    public List<BoxNode> Children { get; } = [.. children];

    public bool HasLargeSize { get; set; }

    /// <summary>The first descendant of a type.</summary>
    public BoxNode this[string type] => All(type).First();

    public static BoxNode Parse(byte[] file) => new("", [], ParseAll(file));

    public static BoxNode Of(string type, string hex, params BoxNode[] children) => new(type, Hex.Bytes(hex), children);

    public static byte[] U32(long value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];

    public static byte[] Text(string text) => Encoding.UTF8.GetBytes(text);

    public IEnumerable<BoxNode> All(string type) =>
        Children.SelectMany(child => child.Type == type ? child.All(type).Prepend(child) : child.All(type));

    public BoxNode Child(string type) => Children.First(child => child.Type == type);

    public BoxNode Holding(string type, string text) => All(type).First(box => box.Fields.AsSpan().IndexOf(Text(text)) >= 0);

    public BoxNode Track(int id) => All("trak").First(track => BinaryPrimitives.ReadInt32BigEndian(track["tkhd"].Fields.AsSpan(20)) == id);

    public BoxNode Entry(int id) => Child("meta").All("infe").First(entry => entry.Fields[5] == id);

    public void Replace(string text, string replacement)
    {
        int at = Fields.AsSpan().IndexOf(Text(text));
        Assert.True(at >= 0, $"'{Type}' does not hold '{text}'.");
        Fields = [.. Fields[..at], .. Text(replacement), .. Fields[(at + Text(text).Length)..]];
    }

    /// <summary>Gives an item of this 'meta' box other data, in 'idat'. It knows our writer's 16-byte 'iloc' entries.</summary>
    public void SetData(int id, byte[] data)
    {
        byte[] locations = this["iloc"].Fields;
        int at = Enumerable.Range(0, locations[7]).Select(i => 8 + (16 * i)).First(start => locations[start + 1] == id);
        byte[] entry = [0, 1, 0, 0, 0, 1, .. U32(this["idat"].Fields.Length), .. U32(data.Length)];
        entry.CopyTo(locations, at + 2);
        this["idat"].Fields = [.. this["idat"].Fields, .. data];
    }

    public byte[] ToBytes()
    {
        byte[] payload = [.. Fields, .. Children.SelectMany(child => child.ToBytes())];
        return Type.Length == 0 ? payload
            : HasLargeSize ? [.. U32(1), .. Text(Type), .. U32(0), .. U32(payload.Length + 16), .. payload]
            : [.. U32(payload.Length + 8), .. Text(Type), .. payload];
    }

    private static BoxNode[] ParseAll(byte[] bytes)
    {
        List<BoxNode> boxes = [];
        for (int at = 0; at < bytes.Length; )
        {
            bool isLarge = BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(at)) == 1;
            int size = BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(isLarge ? at + 12 : at));
            string type = Encoding.ASCII.GetString(bytes, at + 4, 4);
            byte[] payload = bytes[(at + (isLarge ? 16 : 8))..(at + size)];
            int fields = type switch
            {
                "moov" or "trak" or "mdia" or "minf" or "stbl" or "dinf" or "tref" or "edts" or "iprp" or "ipco" => 0,
                "meta" or "iref" => 4,
                "iinf" => 6,
                "stsd" or "dref" or "urim" => 8,
                "uncv" or "avc1" or "hvc1" or "j2ki" => 78,
                _ => payload.Length,
            };
            boxes.Add(new BoxNode(type, payload[..fields], ParseAll(payload[fields..])) { HasLargeSize = isLarge });
            at += size;
        }

        return [.. boxes];
    }
}

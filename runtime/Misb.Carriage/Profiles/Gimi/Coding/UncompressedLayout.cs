using System.Buffers.Binary;

namespace Misb.Carriage.Gimi;

/// <summary>The 'cmpd' and 'uncC' boxes of ISO/IEC 23001-17.</summary>
internal static class UncompressedLayout
{
    private const int FirstUserDefinedType = 0x8000;
    private const int ComponentSize = 5;
    private const int Sampling411 = 3;

    public static List<CodingBox> Build(IReadOnlyList<ImageComponent> components, bool isPlanar)
    {
        var types = new BoxWriter().U32(components.Count);
        var layout = new BoxWriter().U32(0).U32(0).U32(components.Count);
        for (int i = 0; i < components.Count; i++)
        {
            (ComponentType type, int depth, ComponentFormat format) = components[i];
            bool hasValidDepth = format switch
            {
                ComponentFormat.UnsignedInteger => depth is >= 1 and <= 256,
                ComponentFormat.FloatingPoint => depth is 16 or 32 or 64 or 128 or 256,
                ComponentFormat.Complex => depth is 32 or 64 or 128 or 256,
                _ => false,
            };
            if (!hasValidDepth || (uint)type >= FirstUserDefinedType)
            {
                throw new ArgumentException(
                    $"Component {i + 1} has a user-defined type, or a bit depth that its format does not allow.",
                    nameof(components)
                );
            }

            types.U16((int)type);
            layout.U16(i).U8(depth - 1).U8((int)format).U8(depth % 8 == 0 ? 0 : SizeOf(components[i]));
        }

        // No subsampling, blocks, padding or tiles.
        layout.U8(0).U8(isPlanar ? 0 : 1).Zeros(2 + (5 * 4));
        return [new CodingBox("cmpd", types.ToArray()), new CodingBox("uncC", layout.ToArray())];
    }

    public static int SizeOf(ImageComponent component) => (component.BitDepth + 7) / 8;

    /// <summary>Version 1 names a profile, and needs no 'cmpd'.</summary>
    public static bool IsComplete(byte[]? layout, byte[]? types) =>
        layout is { Length: >= 8 } && (layout[0] == 1 || (layout.Length >= 12 && types is { Length: >= 4 }));

    public static int? CountComponents(byte[]? layout, byte[]? types) =>
        types is { Length: >= 4 } ? (int)Math.Min(BinaryPrimitives.ReadUInt32BigEndian(types), int.MaxValue)
        : layout is { Length: >= 8 } and [1, ..]
            ? BoxCursor.FourCC(layout.AsSpan(4)) is "rgba" or "abgr" or "v408" ? 4
                : 3
        : null;

    public static bool HasUserDefinedType(byte[] types)
    {
        for (int position = 4; position + 2 <= types.Length; position += 2)
        {
            if (BinaryPrimitives.ReadUInt16BigEndian(types.AsSpan(position)) >= FirstUserDefinedType)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>4:1:1 is the only subsampling besides 4:2:2 and 4:2:0 that the box can state.</summary>
    public static bool Is411(byte[]? layout) =>
        layout is { Length: >= 12 } and [0, ..]
        && 12 + (ComponentSize * (long)BinaryPrimitives.ReadUInt32BigEndian(layout.AsSpan(8))) is var position
        && position < layout.Length
        && layout[position] == Sampling411;
}

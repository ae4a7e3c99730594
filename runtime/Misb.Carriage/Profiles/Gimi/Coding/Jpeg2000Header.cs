using System.Buffers.Binary;
using Misb.Carriage.Isobmff;

namespace Misb.Carriage.Gimi;

/// <summary>The 'j2kH' box of ISO/IEC 15444-16, which holds the channel definitions ('cdef') of JPEG 2000 images.</summary>
internal static class Jpeg2000Header
{
    private const int ColourChannel = 0;

    // Code points of ISO/IEC 23091-2.
    private const int Unspecified = 2;
    private const int IdentityMatrix = 0;
    private const int FullRangeFlag = 0x80;

    /// <summary>The header, and the 'colr' box that must go with it.</summary>
    public static List<CodingBox> Build(int componentCount)
    {
        var header = new BoxWriter();
        using (header.Box("cdef"))
        {
            header.U16(componentCount);
            for (int channel = 0; channel < componentCount; channel++)
            {
                int associatedColour = channel + 1;
                header.U16(channel).U16(ColourChannel).U16(associatedColour);
            }
        }

        // Primaries and transfer are unspecified; the codestream decodes to full-range values that need no matrix.
        BoxWriter colour = new BoxWriter().FourCC("nclx").U16(Unspecified).U16(Unspecified).U16(IdentityMatrix).U8(FullRangeFlag);
        return [new(CodingBox.Jpeg2000Header, header.ToArray()), new(CodingBox.Colour, colour.ToArray())];
    }

    /// <summary>Null when the header defines no channels.</summary>
    public static int? CountComponents(ReadOnlySpan<byte> header)
    {
        int type = header.IndexOf("cdef"u8);
        ReadOnlySpan<byte> definitions = type < 0 ? [] : header[(type + BoxLayout.FourCCSize)..];
        return BinaryPrimitives.TryReadUInt16BigEndian(definitions, out ushort count) ? count : null;
    }
}

using System.Runtime.CompilerServices;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Reads the view of a set as a set that it extends. The items that the extension adds are then unknown ones.</summary>
internal static class BaseView
{
    /// <exception cref="ArgumentException">The view is of another set, or its items would read differently.</exception>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static KlvSet Of(KlvSet view, KlvSetDescriptor wanted)
    {
        KlvSetDescriptor given = view.Descriptor;
        if (Array.IndexOf(given.Declared.Extends, wanted.FullName) < 0)
        {
            throw new ArgumentException($"The view is of {given.FullName}, not of {wanted.FullName}.");
        }

        bool hasSameChecksums = view.Context.IsUniversal || HaveSameChecksums(given, wanted);
        bool keepsEnvelope = hasSameChecksums && (view.Packet.IsEmpty || wanted.FormOf(new KlvKey(view.Packet)) == view.Form);
        string? difference = !keepsEnvelope && wanted.HasChecksumInValue ? "its checksum" : FindDifference(view, wanted);
        if (difference is not null)
        {
            throw new ArgumentException($"{given.FullName} cannot be read as {wanted.FullName}, since it differs in {difference}.");
        }

        if (keepsEnvelope)
        {
            return new KlvSet(wanted, view.Bytes, view.ValueStart, view.Context);
        }

        // The base could neither verify this packet nor write it again, so it gets the items alone.
        ReadOnlySpan<byte> items = view.ThroughItems(out int start)[start..];
        return new KlvSet(wanted, items, valueStart: 0, view.Context with { Origin = view.Context.Origin + start });
    }

    private static string? FindDifference(scoped in KlvSet view, KlvSetDescriptor wanted)
    {
        KlvSetDescriptor given = view.Descriptor;
        if (!(view.Context.IsUniversal ? HaveSameKeyForm(given, wanted) : HaveSameTagForm(given, wanted)))
        {
            return "the form of its items";
        }

        bool hasSameVersion =
            given.Declared.VersionItem == wanted.Declared.VersionItem && given.Declared.AbsentVersion == wanted.Declared.AbsentVersion;
        return hasSameVersion ? null : "how its version is known";
    }

    private static bool HaveSameKeyForm(KlvSetDescriptor given, KlvSetDescriptor wanted) =>
        wanted.HasUniversalForm && ((given.Global is null && wanted.Global is null) || given.UniversalKey == wanted.UniversalKey);

    private static bool HaveSameTagForm(KlvSetDescriptor given, KlvSetDescriptor wanted) =>
        wanted.HasLocalForm
        && given.IsPack == wanted.IsPack
        && given.Declared.TagSize == wanted.Declared.TagSize
        && given.Declared.LengthSize == wanted.Declared.LengthSize
        && given.IdItem?.Name == wanted.IdItem?.Name;

    private static bool HaveSameChecksums(KlvSetDescriptor given, KlvSetDescriptor wanted)
    {
        KlvSetAttribute one = given.Declared;
        KlvSetAttribute other = wanted.Declared;
        return given.ChecksumItem?.Tag == wanted.ChecksumItem?.Tag
            && given.HasChecksumInValue == wanted.HasChecksumInValue
            && one.HeaderChecksum == other.HeaderChecksum
            && one.TrailingChecksum == other.TrailingChecksum
            && one.ChecksumsAreLittleEndian == other.ChecksumsAreLittleEndian
            && one.ChecksumOmitsKey == other.ChecksumOmitsKey
            && one.ChecksumOmitsLength == other.ChecksumOmitsLength;
    }
}

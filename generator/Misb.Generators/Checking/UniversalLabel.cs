namespace Misb.Generators.Checking;

/// <summary>A 16-byte key, with its bytes named as in SMPTE 336. The standard counts them from 1.</summary>
internal sealed class UniversalLabel
{
    public const int Length = 16;

    private const int CategoryIndex = 4;
    private const int RegistryIndex = 5;
    private const int VersionIndex = 7;
    private const byte GroupCategory = 0x02;

    // In the key of a group, the registry designator says how the items lie.
    private const byte UniversalSetForm = 0x01;
    private const byte VariableLengthPackForm = 0x04;
    private const byte DefinedLengthPackForm = 0x05;

    private readonly byte[] _bytes;

    private UniversalLabel(byte[] bytes) => _bytes = bytes;

    public bool IsUniversalSet => IsGroup && Form == UniversalSetForm;

    /// <summary>Null unless it is the key of a global set.</summary>
    public GlobalSet? Global => GlobalSet.Of(_bytes);

    public bool IsLocalSet => LocalForm.Of(_bytes) is not null;

    public bool IsVariableLengthPack => IsGroup && (Form & ~LocalForm.LengthBits) == VariableLengthPackForm;

    public bool IsDefinedLengthPack => IsGroup && Form == DefinedLengthPackForm;

    /// <summary>The bytes in each tag of a local set; 0 for BER-OID.</summary>
    public int TagSize => LocalForm.TagSizeOf(Form);

    /// <summary>The bytes in each length of a local set or a variable-length pack; 0 for BER.</summary>
    public int LengthSize => LocalForm.LengthSizeOf(Form);

    private bool IsGroup => _bytes is [0x06, 0x0E, 0x2B, 0x34, ..] && _bytes[CategoryIndex] == GroupCategory;

    private byte Form => _bytes[RegistryIndex];

    /// <summary>Null for text that is no SMPTE label. The second byte, the size of the label, may be anything.</summary>
    public static UniversalLabel? Parse(string text)
    {
        byte[] bytes = new byte[Length];
        return KeyText.TryParse(text.AsSpan(), bytes) && bytes is [0x06, _, 0x2B, 0x34, ..] ? new UniversalLabel(bytes) : null;
    }

    public bool HasTagIn(GlobalSet set) => set.WriteTag(_bytes, new byte[GlobalSet.MaxTagSize]) > 0;

    /// <summary>The label as readers compare it: they ignore the version of the registry.</summary>
    public UniversalLabel WithoutRegistryVersion()
    {
        byte[] bytes = [.. _bytes];
        bytes[VersionIndex] = 0;
        return new UniversalLabel(bytes);
    }

    /// <summary>The dotted form, which models hold.</summary>
    public override string ToString() => KeyText.Format(_bytes);
}

namespace Misb.Klv;

/// <summary>The rules on values (MISB2xxx) and on the bytes of a packet (MISB3xxx).</summary>
public static class KlvRules
{
    // Each rule is declared in the folder Faults, beside its values and its sentence.

    /// <summary>MISB2001: a required item is missing.</summary>
    public static KlvRule MissingItem => Faults.MissingItem.Rule;

    /// <summary>MISB2002: the value is not defined.</summary>
    public static KlvRule UndefinedValue => Faults.UndefinedValue.Rule;

    /// <summary>MISB2003: entries are wrongly separated.</summary>
    public static KlvRule WrongSeparator => Faults.WrongSeparator.Rule;

    /// <summary>MISB2004: the prefix or suffix is missing.</summary>
    public static KlvRule MissingAffix => Faults.MissingAffix.Rule;

    /// <summary>MISB2005: the code does not fit the coding method.</summary>
    public static KlvRule MalformedCode => Faults.MalformedCode.Rule;

    /// <summary>MISB2006: the code is not on the list of the coding method.</summary>
    public static KlvRule UnlistedCode => Faults.UnlistedCode.Rule;

    /// <summary>MISB2007: an entry occurs twice.</summary>
    public static KlvRule DuplicateEntry => Faults.DuplicateEntry.Rule;

    /// <summary>MISB2008: entries are out of order.</summary>
    public static KlvRule WrongOrder => Faults.WrongOrder.Rule;

    /// <summary>MISB2009: the value is too long or too short.</summary>
    public static KlvRule WrongLength => Faults.WrongLength.Rule;

    /// <summary>MISB2010: the text holds a character that is not allowed.</summary>
    public static KlvRule WrongCharacter => Faults.WrongCharacter.Rule;

    /// <summary>MISB2011: the text is not a date in the required form.</summary>
    public static KlvRule InvalidDate => Faults.InvalidDate.Rule;

    /// <summary>MISB2012: the number is out of range.</summary>
    public static KlvRule OutOfRange => Faults.OutOfRange.Rule;

    /// <summary>MISB2013: the stated version has no such item or value.</summary>
    public static KlvRule NotInVersion => Faults.NotInVersion.Rule;

    /// <summary>MISB2014: the item or value is deprecated.</summary>
    public static KlvRule Deprecated => Faults.Deprecated.Rule;

    /// <summary>MISB2015: the item or word is not allowed here.</summary>
    public static KlvRule NotAllowed => Faults.NotAllowed.Rule;

    /// <summary>MISB2016: there are too many or too few elements.</summary>
    public static KlvRule WrongCount => Faults.WrongCount.Rule;

    /// <summary>MISB2017: the buffer is too small.</summary>
    public static KlvRule BufferTooSmall => Faults.BufferTooSmall.Rule;

    /// <summary>MISB2018: the item cannot be written in this form.</summary>
    public static KlvRule NoSuchForm => Faults.NoSuchForm.Rule;

    /// <summary>MISB2019: the value cannot be read as its type.</summary>
    public static KlvRule InvalidValue => Faults.InvalidValue.Rule;

    /// <summary>MISB3001: bytes that are not KLV.</summary>
    public static KlvRule Junk => Faults.Junk.Rule;

    /// <summary>MISB3002: the packet is cut short.</summary>
    public static KlvRule PacketCutShort => Faults.PacketCutShort.Rule;

    /// <summary>MISB3003: the packet is too large.</summary>
    public static KlvRule PacketTooLarge => Faults.PacketTooLarge.Rule;

    /// <summary>MISB3004: the key is not that of the set.</summary>
    public static KlvRule WrongKey => Faults.WrongKey.Rule;

    /// <summary>MISB3005: the key has been replaced.</summary>
    public static KlvRule FormerKey => Faults.FormerKey.Rule;

    /// <summary>MISB3006: an item runs past its set.</summary>
    public static KlvRule BrokenFraming => Faults.BrokenFraming.Rule;

    /// <summary>MISB3007: a length or tag is not in its shortest form.</summary>
    public static KlvRule PaddedLength => Faults.PaddedLength.Rule;

    /// <summary>MISB3008: the checksum is wrong.</summary>
    public static KlvRule WrongChecksum => Faults.WrongChecksum.Rule;

    /// <summary>MISB3009: the checksum is missing.</summary>
    public static KlvRule MissingChecksum => Faults.MissingChecksum.Rule;

    /// <summary>MISB3010: the item is not in the definition.</summary>
    public static KlvRule UnknownItem => Faults.UnknownItem.Rule;

    /// <summary>MISB3011: the item may occur only once.</summary>
    public static KlvRule RepeatedItem => Faults.RepeatedItem.Rule;

    /// <summary>MISB3012: the value has the wrong number of bytes.</summary>
    public static KlvRule WrongWidth => Faults.WrongWidth.Rule;

    /// <summary>MISB3013: the item is out of place.</summary>
    public static KlvRule MisplacedItem => Faults.MisplacedItem.Rule;

    /// <summary>MISB3014: the item may not be empty.</summary>
    public static KlvRule ZeroLength => Faults.ZeroLength.Rule;

    /// <summary>MISB3015: the text is not encoded as its item demands.</summary>
    public static KlvRule WrongTextEncoding => Faults.WrongTextEncoding.Rule;

    /// <summary>MISB3016: sets are nested too deeply.</summary>
    public static KlvRule NestedTooDeeply => Faults.NestedTooDeeply.Rule;
}

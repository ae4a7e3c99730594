namespace Misb.Generators.Analyzers;

/// <summary>The properties of an encoder that are not items.</summary>
internal static class EncoderOptions
{
    public const string AllowPartial = nameof(AllowPartial);
    public const string ItemLengths = nameof(ItemLengths);
    public const string UnknownItems = nameof(UnknownItems);
}

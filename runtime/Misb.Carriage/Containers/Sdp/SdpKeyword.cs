namespace Misb.Carriage;

/// <summary>An ordinary keyword of an <c>a=keywds</c> attribute.</summary>
/// <param name="Text">The keyword.</param>
/// <param name="MediaIndex">The media section that holds it, counted from 0, or null at session level.</param>
public readonly record struct SdpKeyword(string Text, int? MediaIndex);

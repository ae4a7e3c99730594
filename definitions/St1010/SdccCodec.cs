using System.Buffers;
using System.ComponentModel;
using System.Globalization;
using System.Text.Json;
using Misb.Klv;

namespace Misb.St1010;

/// <summary>The ST 1010 pack of deviations and correlations, for <c>codec: Misb.St1010.Sdcc</c>.</summary>
/// <remarks>The items that it may describe have the option <c>sigma</c>: the upper bound of an IMAPB deviation, or <c>ieee</c>.</remarks>
/// <param name="item">The item that holds the pack.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SdccCodec(KlvItemDescriptor item) : KlvCodec
{
    /// <summary>Stands for a correlation that JSON gives as null, where null itself would mean that it cannot be read.</summary>
    private const double NotSent = double.MaxValue;

    private readonly KlvItemDescriptor _item = item;

    /// <inheritdoc/>
    public override string? CheckBytes(in KlvItem item) => default(SdccLayout).Read(item.Bytes);

    /// <inheritdoc/>
    public override string? CheckRules(in KlvItem item)
    {
        KlvItems members = new SdccDecoder(item).Members;
        bool areEligible = members.Count > 0;
        foreach (KlvItem member in members)
        {
            areEligible &= IsEligible(member.Descriptor);
        }

        return areEligible ? null : "must directly follow the items that it describes, and they must be ones that it may describe";
    }

    /// <inheritdoc/>
    public override void WriteJson(Utf8JsonWriter writer, in KlvItem item)
    {
        var pack = new SdccDecoder(item);
        writer.WriteStartObject();
        if (pack.Members.Count > 0)
        {
            writer.WriteStartArray("members");
            foreach (KlvItem member in pack.Members)
            {
                writer.WriteNumberValue(member.Tag.GetValueOrDefault());
            }

            writer.WriteEndArray();
        }

        double?[] values = new double?[Math.Max(pack.Size, pack.CorrelationCount)];
        WriteArray(writer, "sigma", values.AsSpan(0, pack.CopyDeviationsTo(values)));
        WriteArray(writer, "rho", values.AsSpan(0, pack.CopyCorrelationsTo(values)));
        writer.WriteEndObject();
    }

    /// <inheritdoc/>
    public override string? ReadJson(JsonElement json, IBufferWriter<byte> value)
    {
        double[]? deviations = Numbers.ReadJson(json, "sigma", ReadNumber);
        double[]? correlations = Numbers.ReadJson(json, "rho", rho => rho.ValueKind == JsonValueKind.Null ? NotSent : ReadNumber(rho));
        if (deviations is null || correlations is null)
        {
            return "must be an object such as {\"members\":[13,14],\"sigma\":[1.5,2],\"rho\":[0.5]}";
        }

        // In JSON the order of the members is what ties them to the pack, so their tags are not needed here.
        var pack = new SdccEncoder
        {
            StandardDeviations = deviations,
            Correlations = correlations.Select(rho => rho == NotSent ? null : (double?)rho).ToArray(),
            HasLooseMembers = true,
        };
        return Numbers.Encode(pack, _item, value);
    }

    internal static bool IsEligible(KlvItemDescriptor? member) => member?.GetOption("sigma") is not null;

    internal static ImapRange? DeviationRange(KlvItemDescriptor? member) =>
        double.TryParse(member?.GetOption("sigma"), CultureInfo.InvariantCulture, out double bound) && ImapRange.IsUsable(0, bound)
            ? new ImapRange(0, bound)
            : null;

    private static void WriteArray(Utf8JsonWriter writer, string name, ReadOnlySpan<double?> values)
    {
        writer.WriteStartArray(name);
        foreach (double? value in values)
        {
            if (value is { } number)
            {
                WriteNumber(writer, number);
            }
            else
            {
                writer.WriteNullValue();
            }
        }

        writer.WriteEndArray();
    }
}

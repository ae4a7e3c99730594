using System.Buffers;
using System.Globalization;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Misb.Klv;

namespace Misb.Generators.Tests.Agreement;

/// <summary>Makes up definitions, compiles them and loads them, and holds the two codecs to the same bytes, values and findings.</summary>
public class AgreementTests
{
    private const int Definitions = 24;
    private const int PacketsOfEach = 40;
    private const int MutantsOfEach = 6;

    /// <summary>Another seed can be given, to search further than the suite has time for.</summary>
    private readonly Random _random = new(
        int.Parse(Environment.GetEnvironmentVariable("MISB_SEED") ?? "336", CultureInfo.InvariantCulture)
    );

    private int _written;
    private int _refused;
    private int _withFindings;

    [Fact]
    public void A_compiled_codec_and_a_loaded_one_agree()
    {
        List<Sample> samples = [.. Enumerable.Range(0, Definitions).Select(MakeSample).OfType<Sample>()];
        Assembly compiled = Compile(samples);

        Assert.All(samples, sample => Compare(sample, compiled));

        // Agreement on nothing but refusals would show little.
        Assert.InRange(samples.Count, Definitions / 2, Definitions);
        Assert.InRange(_written, samples.Count * PacketsOfEach / 5, int.MaxValue);
        Assert.InRange(_refused, samples.Count, int.MaxValue);
        Assert.InRange(_withFindings, _written, int.MaxValue);
    }

    private static Assembly Compile(List<Sample> samples)
    {
        IEnumerable<string> probes = samples.Select(sample => CompiledProbe.SourceFor(sample.Loaded, sample.ProbeName));
        Compilation project = Project
            .Empty.WithAssemblyName(nameof(AgreementTests))
            .AddSyntaxTrees(probes.Select(probe => CSharpSyntaxTree.ParseText(probe, Project.Language)));
        _ = Project
            .Driver(Project.Files([.. samples.Select(sample => sample.Yaml)]))
            .RunGeneratorsAndUpdateCompilation(project, out Compilation output, out _);
        return Project.Load(output);
    }

    private static void Require(string compiled, string loaded, string input, Sample sample) =>
        Assert.True(compiled == loaded, $"{input}\nCompiled: {compiled}\nLoaded:   {loaded}\n{sample.Yaml}");

    /// <summary>The packet in hex, or why it is refused.</summary>
    private static string EncodeCompiled(object encoder)
    {
        try
        {
            return Hex.Of((byte[])encoder.GetType().GetMethod("ToArray")!.Invoke(encoder, [])!);
        }
        catch (TargetInvocationException failure) when (failure.InnerException is KlvException refusal)
        {
            return refusal.Error.ToString();
        }
    }

    private static string Read(Probe probe, byte[] packet, KlvDecodeOptions options, out bool hasFindings)
    {
        List<object?> values = [];
        List<KlvFinding> findings = [];
        string? refusal = probe(packet, options, values, findings);
        hasFindings = findings.Count > 0;
        IEnumerable<string> lines = findings.Select(finding => $"\n{finding.Offset} {finding}");
        return refusal ?? string.Join(' ', values.Select(TextOf).Concat(lines));
    }

    /// <summary>The typed values of a decoder are reduced to the numbers that a descriptor gives.</summary>
    private static string? TextOf(object? value) =>
        value switch
        {
            null => "null",
            bool truth => truth ? "1" : "0",
            Enum member => member.ToString("D"),
            IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
            _ when value.GetType().GetProperty("Value") is { } bits => TextOf(bits.GetValue(value)),
            _ => value.ToString(),
        };

    /// <summary>Null for a definition with an error, once both have reported the same.</summary>
    private Sample? MakeSample(int index)
    {
        string yaml = new RandomDefinition(_random, $"Sample{index}").Write();
        List<string> mistakes = Loading.MistakesOf(yaml);
        if (mistakes.Count > 0)
        {
            Assert.Equal(Project.Run(yaml).Diagnostics.Select(diagnostic => diagnostic.ToString()), mistakes);
        }

        bool hasError = mistakes.Exists(mistake => mistake.Contains(": error ", StringComparison.Ordinal));
        return hasError ? null : new Sample($"Probe{index}", yaml, Loading.Catalog(yaml).Find(RandomDefinition.Root)!);
    }

    private void Compare(Sample sample, Assembly assembly)
    {
        Type encoderType = assembly.GetType($"{sample.Loaded.FullName}Encoder")!;
        Probe compiled = CompiledProbe.Find(assembly, sample.ProbeName);
        for (int round = 0; round < PacketsOfEach; round++)
        {
            (object encoder, JsonObject json) = new RandomValues(_random).Fill(encoderType, sample.Loaded);
            if (CompareEncoding(sample, encoder, json) is { } packet)
            {
                CompareReading(sample, compiled, packet);
                CompareUniversalForm(sample, compiled, encoder, packet);
            }
        }
    }

    /// <summary>The packet that both write; null if both refuse.</summary>
    private byte[]? CompareEncoding(Sample sample, object encoder, JsonObject json)
    {
        var packet = new ArrayBufferWriter<byte>();
        bool isWritten = KlvJson.TryEncode(sample.Loaded, JsonSerializer.SerializeToElement(json), packet, out KlvError error);
        string loaded = isWritten ? Hex.Of(packet.WrittenSpan) : error.ToString();
        string compiled = EncodeCompiled(encoder);

        // Of several faults, each may meet another first.
        bool areBothRefused = !isWritten && !compiled.All(char.IsAsciiHexDigit);
        if (!areBothRefused)
        {
            Require(compiled, loaded, json.ToJsonString(), sample);
        }

        _ = isWritten ? _written++ : _refused++;
        return isWritten ? packet.WrittenSpan.ToArray() : null;
    }

    private void CompareUniversalForm(Sample sample, Probe compiled, object encoder, byte[] local)
    {
        Assert.True(KlvSet.TryDecode(sample.Loaded, local, out KlvSet set, out KlvError error), $"{error}\n{sample.Yaml}");
        var converted = new ArrayBufferWriter<byte>();
        var encoded = new ArrayBufferWriter<byte>();
        Type[] parameters = [typeof(IBufferWriter<byte>), typeof(KlvError).MakeByRefType()];
        if (
            encoder.GetType().GetMethod("TryEncodeUniversal", parameters)?.Invoke(encoder, [encoded, null]) is true
            && set.TryConvert(KlvForm.Universal, converted, out _)
        )
        {
            Require(Hex.Of(encoded.WrittenSpan), Hex.Of(converted.WrittenSpan), Hex.Of(local), sample);
            byte[] packet = encoded.WrittenSpan.ToArray();
            CompareReading(sample, compiled, packet);

            // Without its key and length, it is a run of loose elements.
            Assert.True(KlvSet.TryDecode(sample.Loaded, packet, out KlvSet universal, out _));
            if (universal.Value.Length > KlvKey.Size)
            {
                CompareReading(sample, compiled, universal.Value.ToArray());
            }
        }
    }

    private void CompareReading(Sample sample, Probe compiled, byte[] sound)
    {
        foreach (byte[] packet in Enumerable.Range(0, MutantsOfEach).Select(_ => Mutate(sound)).Prepend(sound))
        {
            const KlvDecodeOptions Lenient = KlvDecodeOptions.IgnoreChecksum | KlvDecodeOptions.AllowCutShort;
            foreach (KlvDecodeOptions options in (KlvDecodeOptions[])[KlvDecodeOptions.None, Lenient])
            {
                string typed = Read(compiled, packet, options, out bool hasFindings);
                string loaded = Read(LoadedProbe.For(sample.Loaded), packet, options, out _);
                Require(typed, loaded, $"{Hex.Of(packet)}, {options}", sample);
                _withFindings += hasFindings ? 1 : 0;
            }
        }
    }

    private byte[] Mutate(byte[] packet)
    {
        int place = _random.Next(KlvKey.Size, packet.Length);
        if (_random.OneIn(6))
        {
            return packet[..place];
        }

        byte[] mutant = [.. packet];
        mutant[place] = _random.OneOf<byte>(0x00, 0x01, 0x80, 0xFF, (byte)(packet[place] + 1), (byte)_random.Next(256));
        return mutant;
    }

    private sealed record Sample(string ProbeName, string Yaml, KlvSetDescriptor Loaded)
    {
        public override string ToString() => Loaded.FullName;
    }
}

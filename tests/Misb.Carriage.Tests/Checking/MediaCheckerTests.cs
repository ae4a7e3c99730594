using System.Text.Json;
using CsCheck;
using Misb.Carriage.Checking;
using Misb.Carriage.Reporting;
using Misb.Carriage.Tests.Transport;
using Misb.Klv;
using static Misb.Carriage.Tests.Checking.Inputs;

namespace Misb.Carriage.Tests.Checking;

public class MediaCheckerTests
{
    private static readonly Dictionary<string, string> RuleOfDeviation = new()
    {
        ["async-stream-id"] = "MISB4110",
        ["async-has-pts"] = "MISB4111",
        ["async-alignment-flag"] = "MISB4112",
        ["au-sequence-not-incrementing"] = "MISB4008",
        ["no-security-metadata"] = "MISB7001",
        ["wrong-length"] = "MISB3012",
        ["vmti-time-stamp-length"] = "MISB3012",
        ["vmti-target-id-zero"] = "MISB2012",
        ["bad-checksum"] = "MISB3008",
        ["st0102-object-country-8bit"] = "MISB3015",
        ["st0102-separator"] = "MISB2003",
        ["st0102-required-missing"] = "MISB2001",
        ["st0102-no-slashes"] = "MISB2004",
        ["st0102-unknown-tag"] = "MISB3010",
    };

    [FactNeeding(SharedFiles.Folder)]
    public void Each_deviation_in_the_corpus_is_reported_with_its_count()
    {
        List<string> missed = [];
        int deviations = 0;
        foreach (string path in Directory.GetFiles(SharedFiles.PathOf("corpus"), "*.expected.json"))
        {
            JsonElement expected = JsonElement.Parse(File.ReadAllBytes(path));
            string name = expected.GetProperty("file").GetString()!;
            CheckResult result = Inputs.Check(SharedFiles.Bytes($"corpus/{name}"));
            Assert.Distinct(result.Findings.Select(finding => (finding.Rule, finding.Severity, finding.Message)));
            foreach (JsonElement deviation in expected.GetProperty("deviations").EnumerateArray())
            {
                deviations++;
                (string rule, long count) = (
                    RuleOfDeviation[deviation.GetProperty("id").GetString()!],
                    deviation.GetProperty("count").GetInt64()
                );
                missed.AddRange(
                    result.Findings.Any(finding => finding.Rule.Id == rule && finding.Count == count)
                        ? []
                        : [$"{name}: {deviation}\n{string.Join('\n', result.Findings)}"]
                );
            }
        }

        Assert.True(missed.Count == 0, string.Join('\n', missed));
        Assert.Equal(24, deviations);
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData("still-basic.heif", "78 83")]
    [InlineData("sequence-basic.mp4", "75 76")]
    [InlineData("sequence-full.mp4", "")]
    public void A_GIMI_file_is_held_to_the_requirements_by_their_ids(string name, string expected)
    {
        const string Prefix = "NGA.STND.0076-01_V1.0-";

        IEnumerable<string> clauses = Inputs
            .Check(SharedFiles.Bytes($"corpus-gimi/{name}"))
            .Findings.Select(finding => finding.Clause ?? "");

        Assert.Equal(
            expected,
            string.Join(
                ' ',
                clauses
                    .Where(clause => clause.StartsWith(Prefix, StringComparison.Ordinal))
                    .Select(clause => clause[Prefix.Length..])
                    .Order()
            )
        );
    }

    [FactNeeding(SharedFiles.Folder)]
    public void The_NSG_profile_demands_Security_XML() =>
        Inputs.Check(SharedFiles.Bytes("corpus-gimi/sequence-basic.mp4"), CheckProfile.GimiNsg).Breaks("MISB6015");

    [Fact]
    public void Equal_findings_are_counted_from_the_first_and_can_be_switched_off()
    {
        byte[] first = Uas(0, Set());
        byte[] input = Join(first, WithBadChecksum(Uas(1)), Uas(2), WithBadChecksum(Uas(3)));

        CheckFinding finding = Inputs.Check(input).Breaks("MISB3008");

        Assert.Equal((KlvSeverity.Error, 2), (finding.Severity, finding.Count));
        Assert.InRange(finding.Offset, first.Length, first.Length + Uas(1).Length - 1);
        Assert.False(Inputs.Check(input).Passes());
        MediaChecker.Check(new MemoryStream(input), new CheckOptions { DisabledRules = ["misb3008"] }).IsClean();
    }

    [Fact]
    public void An_unknown_set_is_noted_and_fails_nothing()
    {
        CheckResult result = Inputs.Check(Join(Uas(0, Set()), StreamBuilder.Filled(1)));

        result.Breaks("MISB7301");
        Assert.True(result.Passes(strict: true));
    }

    [Fact]
    public void SARIF_has_each_rule_result_and_unreadable_file()
    {
        var output = new MemoryStream();

        CheckWriter.WriteSarif(
            [new("my clips/a#1.klv", Inputs.Check(Join(Uas(0), Uas(2), Uas(1), Uas(0)))), new("b.ts", null, "No [such](file) {0}.")],
            output
        );

        JsonElement run = JsonElement.Parse(output.ToArray()).GetProperty("runs")[0];
        JsonElement result = run.GetProperty("results")[1];
        JsonElement place = result.GetProperty("locations")[0].GetProperty("physicalLocation");
        Assert.Equal(
            ["MISB7001", "MISB7103"],
            run.GetProperty("tool")
                .GetProperty("driver")
                .GetProperty("rules")
                .EnumerateArray()
                .Select(rule => rule.GetProperty("id").GetString())
        );
        Assert.Equal(
            ("MISB7103", "warning", 2),
            (
                result.GetProperty("ruleId").GetString(),
                result.GetProperty("level").GetString(),
                result.GetProperty("occurrenceCount").GetInt32()
            )
        );
        Assert.Equal("my%20clips/a%231.klv", place.GetProperty("artifactLocation").GetProperty("uri").GetString());
        Assert.Equal(2 * Uas(0).Length, place.GetProperty("region").GetProperty("byteOffset").GetInt32());
        Assert.False(run.GetProperty("invocations")[0].GetProperty("executionSuccessful").GetBoolean());
        Assert.Equal(
            @"No \[such\](file) {{0}}.",
            run.GetProperty("invocations")[0]
                .GetProperty("toolExecutionNotifications")[0]
                .GetProperty("message")
                .GetProperty("text")
                .GetString()
        );
    }

    [Fact]
    public void Damaged_input_gives_findings_and_a_report_and_never_throws()
    {
        byte[] linked = (Set() with { StreamId = [VideoStreamId], ItemDesignatorId = [UasKey] }).ToArray();
        byte[] reconciliation = new Stanag4609.TimingReconciliationEncoder { ItemDesignatorId = [UasKey] }.ToArray();
        byte[] predator = new Eg0104.PredatorUavEncoder
        {
            UserDefinedTimeStamp = At(0),
            DeviceLatitude = 1,
            DeviceLongitude = 2,
            DeviceAltitude = 3,
        }.ToArray();
        byte[] sound = Join(linked, reconciliation, Minimum(0).ToArray(), predator, predator, Minimum(1).ToArray());

        Gen.Select(Gen.Int[20, sound.Length - 1], Gen.Byte)
            .Array[1, 6]
            .SampleSeeded(
                changes =>
                {
                    byte[] input = [.. sound];
                    Array.ForEach(changes, change => input[change.Item1] = change.Item2);
                    var page = new MemoryStream();

                    CheckResult result = MediaReport.Write(
                        new MemoryStream(InStream(input)),
                        page,
                        "damaged",
                        new CheckOptions { Profile = CheckProfile.Stanag4609 }
                    );

                    Assert.All(result.Findings, finding => Assert.NotEmpty(finding.Message));
                    Assert.DoesNotMatch("NaN|Infinity|∞", System.Text.Encoding.UTF8.GetString(page.ToArray()));
                },
                count: 300
            );
    }
}

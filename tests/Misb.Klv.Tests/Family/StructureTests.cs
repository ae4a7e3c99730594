using System.Buffers;
using System.Text.Json;
using Acme.Tests;
using Misb.St0102;
using Misb.St0601;
using Misb.St0903;
using Misb.St1010;
using Misb.St1303;

namespace Misb.Klv.Tests;

/// <summary>The typed side of packs, lists and codecs. Expected bytes are the examples of ST 0601.19, ST 0903.6 and ST 1303.2.</summary>
public class StructureTests
{
    private static readonly UasDatalinkEncoder Minimal = new() { PrecisionTimeStamp = new MispTime(0x00046050584E0180), Version = 19 };

    [Fact]
    public void Packs_are_written_as_the_standard_shows_them()
    {
        (UasDatalinkEncoder Encoder, string Tag, string Value)[] cases =
        [
            (
                Minimal with
                {
                    ControlCommand = [new() { Id = 5, Command = "Fly to Waypoint 1" }],
                },
                "73",
                "0511466C7920746F20576179706F696E742031"
            ),
            (
                Minimal with
                {
                    CountryCodes = new()
                    {
                        CodingMethod = ObjectCountryCodingMethod.GencThreeLetter,
                        OverflightCountry = "CAN",
                        CountryOfManufacture = "FRA",
                    },
                },
                "7A",
                "010E0343414E0003465241"
            ),
            (
                Minimal with
                {
                    SensorFrameRatePack = new() { Numerator = 60000, Denominator = 1001 },
                },
                "7F",
                "83D4608769"
            ),
            (
                Minimal with
                {
                    WavelengthsList =
                    [
                        new()
                        {
                            Id = 21,
                            Minimum = 1000,
                            Maximum = 2000,
                            Name = "NNIR",
                        },
                    ],
                },
                "8100",
                "0D15000007D000000FA04E4E4952"
            ),
            (
                Minimal with
                {
                    AirbaseLocations = new()
                    {
                        TakeOff = new()
                        {
                            Latitude = 38.841859,
                            Longitude = -77.036784,
                            HeightAboveEllipsoid = 3,
                        },
                        ItemLengths = [(AirbaseLocationsItem.Recovery, 0)],
                    },
                },
                "8102",
                "0B406BC20919BDA554070E0000"
            ),
            (Minimal with { ActivePayloads = [0, 1, 3, 15] }, "810B", "800B"),
            (
                Minimal with
                {
                    WeaponsStores =
                    [
                        new()
                        {
                            StationId = 1,
                            HardpointId = 1,
                            CarriageId = 1,
                            StoreId = 3,
                            Status = new WeaponStatus { General = WeaponGeneralStatus.ReadyAllUpRound, FuzeEnabled = true },
                            Type = "Harpoon",
                        },
                    ],
                },
                "810C",
                "0E01010103820307486172706F6F6E"
            ),
            (
                Minimal with
                {
                    ViewDomain = new()
                    {
                        Azimuth = new() { Start = 210, Range = 300 },
                        Elevation = new() { Start = -75, Range = 50 },
                    },
                },
                "810E",
                "063480004B0000061A40000C8000"
            ),
        ];
        Assert.All(cases, test => Assert.Equal(Packets.Uas(Packets.Item(test.Tag, test.Value)), test.Encoder.ToArray()));
    }

    [Fact]
    public void A_pack_may_end_only_where_its_definition_allows()
    {
        var point = new Misb.St0903.LocationEncoder
        {
            Latitude = 1,
            Longitude = 2,
            Hae = 3,
        };
        Assert.Equal(10, point.GetValueSize());
        Assert.Equal("Location lacks the required SigNorth and SigUp", Assert.Single((point with { SigEast = 1 }).Validate()).Message);
        Assert.Equal(["MISB2001"], Packets.Ids(new MetadataSubstreamIdEncoder { LocalId = 0 }.Validate()));
        Assert.Equal(["MISB2015"], Packets.Ids(new MetadataSubstreamIdEncoder { LocalId = 1, UniversalId = Guid.Empty }.Validate()));
    }

    [Fact]
    public void The_version_chooses_the_mapping_of_everything_beneath()
    {
        var vmti = new VmtiEncoder
        {
            PrecisionTimeStamp = new MispTime(1),
            NumTargetsReported = 1,
            VTargetSeries = [new() { TargetId = 1, TargetLocationOffsetLat = 10 }],
        };
        Assert.Contains("010A0342AAAA", Hex.Of((vmti with { Version = 3 }).ToArray()), StringComparison.Ordinal);
        Assert.Contains("010A033A6667", Hex.Of((vmti with { Version = 6 }).ToArray()), StringComparison.Ordinal);

        Assert.All([("040103", 6), ("", 3)], ((string Stated, int Assumed) version) =>
        {
            KlvSet set = Packets.DecodeValue(VmtiDecoder.Descriptor, Hex.Bytes("6507 06010A0342AAAA" + version.Stated));
            VmtiDecoder.VTargetSeriesEnumerator targets = new VmtiDecoder(set.AssumeVersion(version.Assumed)).VTargetSeries;
            Assert.True(targets.MoveNext());
            Assert.Equal(9.99999966621395, targets.Current.TargetLocationOffsetLat!.Value, 1e-9);
        });
    }

    [Fact]
    public void A_version_holds_for_later_packets_of_its_stream_and_survives_json()
    {
        static byte[] Encode(string json)
        {
            var packet = new ArrayBufferWriter<byte>();
            Assert.True(
                KlvJson.TryEncode(UasDatalinkDecoder.Descriptor, JsonDocument.Parse(json).RootElement, packet, out _, checkRules: false)
            );
            return packet.WrittenSpan.ToArray();
        }

        var memory = new KlvVersionMemory();
        double Offset(string version, int stream)
        {
            byte[] packet = Encode($$$"""{"2":1,"65":19,"74":{"malformed":"650706010A0342AAAA{{{version}}}"}}""");
            KlvSet set = memory.Apply(Packets.Decode(packet), stream);
            Assert.Equal(packet, Encode(KlvJson.ToJson(set)));
            VmtiDecoder.VTargetSeriesEnumerator targets = new UasDatalinkDecoder(set).Vmti.VTargetSeries;
            Assert.True(targets.MoveNext());
            return Math.Round(targets.Current.TargetLocationOffsetLat!.Value, 3);
        }

        // 42AAAA is 10 degrees on the linear map of revision 3, and 4369066 / 2^17 - 19.2 as IMAPB.
        Assert.Equal(
            [14.133, 10, 10, 14.133, 14.133, 14.133],
            [Offset("", 1), Offset("040103", 1), Offset("", 1), Offset("", 2), Offset("040106", 1), Offset("", 1)]
        );
    }

    [Fact]
    public void Country_codes_follow_the_revision_of_st0102_and_not_that_of_the_packet()
    {
        byte[] packet = (
            Minimal with
            {
                Version = 6,
                CountryCodes = new() { CodingMethod = ObjectCountryCodingMethod.GencThreeLetter, OverflightCountry = "CAN" },
            }
        ).ToArray();
        Assert.Empty(Packets.Decode(packet).Validate());
    }

    [Fact]
    public void An_sdcc_pack_gathers_its_members_in_front_of_itself()
    {
        UasDatalinkEncoder uas = Minimal with
        {
            PlatformHeadingAngle = 159.974365,
            SensorLatitude = 60.176822966978335,
            SensorLongitude = 128.42675904204452,
            SdccFlp =
            [
                new SdccEncoder
                {
                    Members = [13, 14, 5],
                    StandardDeviations = [1, 2, 0],
                    Correlations = [-0.5, null, null],
                },
            ],
        };

        Assert.Equal(Packets.Uas("0D045595B66D 0E045B5360C4 050271C2 6613 03B304803F8000004000000000000000200000"), uas.ToArray());
        Assert.Throws<KlvException>((uas with { SensorLongitude = null }).ToArray);
        Assert.Throws<KlvException>((uas with { SdccFlp = [new SdccEncoder { Members = [65], StandardDeviations = [1] }] }).ToArray);
        Assert.Equal(["MISB2019"], Packets.Ids(Packets.Decode(Packets.Uas("6607 018004 3F800000")).Validate()));
    }

    [Fact]
    public void Arrays_are_written_under_the_algorithm_that_suits_their_elements()
    {
        var eight = new MdArrayEncoder { Dimensions = [4, 2], Values = [1, 2, 3, 4, 5, 6, 7, 8] };
        (VectorHolderEncoder Encoder, string Value)[] cases =
        [
            (new() { MdapFloat = eight }, "02040204013F80000040000000404000004080000040A0000040C0000040E0000041000000"),
            (
                new() { MdapFloat = eight with { Range = new ImapRange(1, 8), ElementSize = 2 } },
                "02040202023F8000004100000000001000200030004000500060007000"
            ),
            (
                new()
                {
                    MdapUint = new() { Dimensions = [5], Values = [130, 170, 155, 143, 190] },
                },
                "0105010481020028190D3C"
            ),
            (
                new()
                {
                    MdapBool = new() { Dimensions = [5, 4], Values = [0, 1, 0, 0, 1, 0, 0, 0, 1, 0, 1, 0, 1, 0, 0, 0, 1, 1, 1, 1] },
                },
                "020504010348A8F0"
            ),
        ];
        Assert.All(cases, test =>
        {
            byte[] bytes = new byte[test.Encoder.GetValueSize()];
            Assert.True(test.Encoder.TryEncodeValue(bytes, out _, out _));
            Assert.Equal(test.Value, Hex.Of(bytes.AsSpan(2)));
        });
        Assert.Equal(["MISB2019"], Packets.Ids(new VectorHolderEncoder { MdapFloat = eight with { Dimensions = [3, 2] } }.Validate()));
    }

    [Fact]
    public void A_run_length_array_that_expands_past_the_limit_is_refused() =>
        Assert.Equal(
            KlvState.Malformed,
            new VectorHolderDecoder(
                Packets.DecodeValue(VectorHolderDecoder.Descriptor, Hex.Bytes(Packets.Item("13", "02 A000 A000 01 05 00")))
            ).GetState(VectorHolderItem.MdapInt)
        );

    [Fact]
    public void A_segment_needs_its_id_but_not_the_items_of_the_root()
    {
        var segment = new UasDatalinkEncoder
        {
            MetadataSubstreamIdPack = new() { LocalId = 1 },
            Security = new() { ObjectCountryCodingMethod = ObjectCountryCodingMethod.GencThreeLetter, ObjectCountryCodes = "USA" },
        };
        byte[] packet = (Minimal with { Segment = [segment] }).ToArray();

        Assert.Equal(Packets.Uas("6411 300B 0C010E 0D06005500530041 810F0101"), packet);
        Assert.Empty(Packets.Decode(packet).Validate());
        Assert.Equal(["MISB2001"], Packets.Ids((Minimal with { Amend = [segment with { MetadataSubstreamIdPack = null }] }).Validate()));
        Assert.Equal(["MISB2015"], Packets.Ids((Minimal with { Amend = [segment], Segment = [segment] }).Validate()));
    }

    [Fact]
    public void Nesting_past_the_limit_is_refused_in_both_directions()
    {
        string Nest(int depth) => depth == 0 ? "810F0101" : "810F0101" + Packets.Item("64", Nest(depth - 1));
        Assert.Empty(Packets.Decode(Packets.Uas(Packets.Item("64", Nest(KlvLimits.MaxDepth - 2)))).Validate());
        byte[] tooDeep = Packets.Uas(Packets.Item("64", Nest(500)));
        Assert.Equal(["MISB3016"], Packets.Ids(Packets.Decode(tooDeep).Validate()).Distinct());
        Assert.Equal(tooDeep, Packets.ThroughJson(Packets.Decode(tooDeep)));

        var cycle = new UasDatalinkEncoder[8];
        Array.Fill(
            cycle,
            new UasDatalinkEncoder
            {
                MetadataSubstreamIdPack = new() { LocalId = 1 },
                Segment = cycle,
            }
        );
        Assert.False((Minimal with { Segment = cycle }).TryEncode(new byte[4096], out _, out KlvError error));
        Assert.Same(KlvRules.NestedTooDeeply, error.Rule);
    }

    [Fact]
    public void A_thousand_targets_are_written_and_read_without_allocating()
    {
        VTargetEncoder[] targets =
        [
            .. Enumerable
                .Range(1, 1000)
                .Select(id => new VTargetEncoder
                {
                    TargetId = (ulong)id,
                    TargetCentroid = 409600,
                    TargetLocation = new()
                    {
                        Latitude = 10,
                        Longitude = 20,
                        Hae = id,
                    },
                }),
        ];
        var vmti = new VmtiEncoder
        {
            PrecisionTimeStamp = new MispTime(1),
            Version = 6,
            NumTargetsReported = 1000,
            VTargetSeries = targets,
        };
        byte[] buffer = new byte[vmti.GetEncodedSize()];
        double heights = 0;

        Assert.Equal(
            0,
            Allocations.Of(() =>
            {
                heights = 0;
                if (
                    vmti.TryEncode(buffer, out _, out _)
                    && VmtiDecoder.TryDecode(buffer, out VmtiDecoder read, out _)
                    && read.Validate(default) == 0
                )
                {
                    foreach (VTargetDecoder target in read.VTargetSeries)
                    {
                        heights += target.TargetLocation.Hae!.Value;
                    }
                }
            })
        );
        Assert.Equal(500_500, heights);
    }
}

pack: ImageHorizonPixelPack
namespace: Misb.St0601
standard: ST 0601.19
doc: The ends of the horizon in the image, from its top left corner, and where they are on the earth.
fields:
  - { name: StartX, <<: &percent { type: u8, range: [0, 100], unit: "%" } }
  - { name: StartY, <<: *percent }
  - { name: EndX, <<: *percent }
  - { name: EndY, <<: *percent }
  - { name: StartLatitude, <<: &latitude { type: i32, map: [-90, 90], special: error, unit: deg, optional: true } }
  - { name: StartLongitude, <<: &longitude { type: i32, map: [-180, 180], special: error, unit: deg, optional: true } }
  - { name: EndLatitude, <<: *latitude }
  - { name: EndLongitude, <<: *longitude }
---
pack: ControlCommand
doc: A command sent to the platform.
fields:
  - { name: Id, type: oid }
  - { name: Command, type: utf8, framing: prefixed, max-chars: 127, required: true }
  - { name: Time, type: timestamp, optional: true, doc: When it was first sent; without it the time of the packet. }
---
pack: CountryCodes
doc: The countries that the platform flies over, is run by, and was made in.
version: { absent: 12 }   # of ST 0102, whose coding methods it uses
fields:
  - { name: CodingMethod, type: uint, max-length: 2, enum: Misb.St0102.ObjectCountryCodingMethod, framing: prefixed, required: true }
  - { name: OverflightCountry, <<: &country { type: utf8, framing: prefixed, codes: CodingMethod } }
  - { name: OperatorCountry, <<: *country, optional: true }
  - { name: CountryOfManufacture, <<: *country, optional: true }
---
pack: SensorFrameRate
doc: Frames per second, as a fraction.
fields:
  - { name: Numerator, type: oid }
  - { name: Denominator, type: oid, optional: true, doc: 1 when it is left out. }
---
pack: Wavelength
doc: A band that a sensor sees. Ids 1 to 6 are predefined, and a platform's own start at 21.
fields:
  - { name: Id, type: oid, role: identifier }
  - { name: Minimum, type: imapb, length: 4, map: [0, 1e9], unit: nm }
  - { name: Maximum, type: imapb, length: 4, map: [0, 1e9], unit: nm }
  - { name: Name, type: utf8 }
---
pack: Location
doc: A point on or above the earth.
fields:
  - { name: Latitude, type: imapb, length: 4, map: [-90, 90], unit: deg }
  - { name: Longitude, type: imapb, length: 4, map: [-180, 180], unit: deg }
  - { name: HeightAboveEllipsoid, type: imapb, length: 3, map: [-900, 9000], unit: m, optional: true }
---
pack: AirbaseLocations
doc: Where the platform took off and where it will land.
fields:
  - { name: TakeOff, type: Location, framing: prefixed }
  - { name: Recovery, type: Location, framing: prefixed, optional: true, doc: "Left out, it is the same as TakeOff; at zero length it is unknown." }
---
pack: PayloadList
doc: Some or all of the platform's payloads.
fields:
  - { name: Count, type: oid, doc: How many the platform has; other packets may list the rest. }
  - { name: Payloads, type: Payload, list: prefixed }
---
pack: Payload
doc: One payload.
enums:
  PayloadType: { ElectroOptical: 0, Lidar: 1, Radar: 2, Sigint: 3, Sar: 4 }
fields:
  - { name: Id, type: oid, role: identifier }
  - { name: Type, type: oid, enum: PayloadType }
  - { name: Name, type: utf8, framing: prefixed }
---
pack: WeaponStore
doc: One weapon and where it hangs.
enums:
  WeaponGeneralStatus:
    Off: 0
    Initialization: 1
    ReadyDegraded: 2
    ReadyAllUpRound: 3
    Launch: 4
    FreeFlight: 5
    Abort: 6
    MissFire: 7
    HangFire: 8
    Jettisoned: 9
    SteppedOver: 10
    NoStatusAvailable: 11
bits:
  WeaponStatus: { General: { at: 7..0, enum: WeaponGeneralStatus }, FuzeEnabled: 8, LaserEnabled: 9, TargetEnabled: 10, WeaponArmed: 11 }
fields:
  - { name: StationId, type: oid, role: identifier }
  - { name: HardpointId, type: oid, role: identifier }
  - { name: CarriageId, type: oid, role: identifier }
  - { name: StoreId, type: oid, role: identifier }
  - { name: Status, type: oid, bits: WeaponStatus }
  - { name: Type, type: utf8, framing: prefixed }
---
pack: Waypoint
doc: One waypoint.
flags:
  WaypointInfo: { Manual: 0, AdHoc: 1 }
fields:
  - { name: Id, type: oid, role: identifier }
  - { name: ProsecutionOrder, type: i16, doc: "0 is current, above 0 planned, below 0 past, and 32767 cancelled." }
  - { name: Info, type: oid, enum: WaypointInfo, optional: true }
  - { name: Location, type: Location, optional: true }
---
pack: ViewDomain
doc: The directions in which the sensor can look.
fields:
  - { name: Azimuth, type: AngleDomain, framing: prefixed }
  - { name: Elevation, type: ElevationDomain, framing: prefixed, optional: true }
  - { name: Roll, type: AngleDomain, framing: prefixed, optional: true }
---
pack: AngleDomain
doc: A span of azimuth or roll.
fields:
  - { name: Start, <<: &angle { type: imapb, length: 3, map: [0, 360], unit: deg, framing: shared } }
  - { name: Range, <<: *angle }
---
pack: ElevationDomain
doc: A span of elevation.
fields:
  - { name: Start, <<: *angle, map: [-180, 180] }
  - { name: Range, <<: *angle }
---
pack: MetadataSubstreamId
standard: ST 1607.2
doc: Names a segment or an amendment. Both are ST 0601 sets that hold only what differs from the set around them.
fields:
  - { name: LocalId, type: oid }
  - { name: UniversalId, type: uuid, if: LocalId is 0 }

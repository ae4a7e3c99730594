set: Platform
namespace: Misb.Mimd
standard: ST 1905
doc: A vehicle or mount that carries payloads.
extends: MimdBase
enums:
  PlatformType:
    Aircraft: 1
    FixedWingAircraft: 2
    FixedWingMannedAircraft: 3
    FixedWingUav: 4
    RotaryWingAircraft: 5
    RotaryWingMannedAircraft: 6
    RotaryWingUav: 7
    GroundVehicle: 8
    ArmouredCombatVehicle: 9
    ArmouredGroundPlatform: 10
    ArmouredRecoveryVehicle: 11
    HalfTrackedArmouredVehicle: 12
    HeavyArmouredCombatVehicle: 13
    LightArmouredCombatVehicle: 14
    LightTank: 15
    MainBattleTank: 16
    ArtilleryCommandVehicle: 17
    EngineeringVehicle: 18
    ArmouredBridgeLauncher: 19
    CraneVehicle: 20
    EarthMovingEquipment: 21
    Bulldozer: 22
    Grader: 23
    MobileExcavator: 24
    MultipurposeEarthMover: 25
    Scraper: 26
    Trencher: 27
    GroundAmbulance: 28
    ArmouredTrackedAmbulance: 29
    ArmouredWheeledAmbulance: 30
    TruckWheeledAmbulance: 31
    PetroleumOilLubVehicle: 32
    PetroleumOilLubPipeLayer: 33
    PetroleumOilLubTanker: 34
    UnmannedGroundVehicle: 35
    WheeledCargoTransport: 36
    CargoTruck: 37
    DumpTruck: 38
    SemiTrailerTruck: 39
    Trailer: 40
    TruckTractor: 41
    UtilityTruck: 42
    MaritimeVessel: 43
    AmphibiousTransporter: 44
    BridgeSupportBoat: 45
    Ferry: 46
    Hulk: 47
    NavalAuxiliaryShip: 48
    NavalCombatantCraft: 49
    NavalCombatantShip: 50
    NavalSubmarine: 51
    NavalSupportCraft: 52
    Pontoon: 53
    Spacecraft: 54
    Satellite: 55
    SpaceLaunchVehicle: 56
    Automobile: 57
    MotorCycle: 58
    Cycle: 59
    Animal: 60
    Human: 61
    Structure: 62
    Pole: 63
    OpticalTrackingMount: { value: 64, since: 2 }
items:
  - { tag: 33, name: Name, type: utf8, max-chars: 100 }
  - { tag: 34, name: Identity, type: utf8, max-chars: 100 }
  - { tag: 35, name: Type, type: uint, enum: PlatformType }
  - { tag: 36, name: Atmosphere, type: Atmosphere }
  - { tag: 37, name: SurfaceWater, type: SurfaceWater }
  - { tag: 38, name: Stages, type: Stage, list: prefixed }
  - { tag: 39, name: Payloads, type: Payload, list: prefixed }
  - { tag: 40, name: DeviceId, type: DeviceIdentity, since: 2 }
---
set: Atmosphere
doc: The air around a platform.
extends: MimdBase
items:
  - { tag: 33, name: AirTemperature, type: float, unit: degC, before: { version: 2, type: imapb, length: 2, map: [-128, 127] } }
  - tag: 34
    name: RelativeHumidity
    type: imapb
    length: 4
    map: [0, 100]
    unit: "%"
    before: { version: 2, type: imapb, length: 2, map: [0, 100] }
  - { tag: 35, name: DensityAltitude, type: float, unit: m, before: { version: 2, type: imapb, length: 3, map: [-900, 40000] } }
  - { tag: 36, name: DifferentialPressure, type: float, unit: hPa, before: { version: 2, type: imapb, length: 4, map: [0, 5000] } }
  - { tag: 37, name: StaticPressure, type: float, unit: hPa, before: { version: 2, type: imapb, length: 4, map: [0, 5000] } }
  - { tag: 38, name: WindDirection, type: imapb, length: 4, map: [0, 6.283185307179586], unit: rad }
  - { tag: 39, name: WindSpeed, type: float, unit: m/s, before: { version: 2, type: imapb, length: 4, map: [0, 200] } }
---
set: SurfaceWater
doc: The water around a platform.
extends: MimdBase
items:
  - { tag: 33, name: WaterTemperature, type: float, unit: degC, before: { version: 2, type: imapb, length: 1, map: [-10, 100] } }
  - { tag: 34, name: CurrentDirection, type: imapb, length: 4, map: [0, 6.283185307179586], unit: rad }
  - { tag: 35, name: CurrentSpeed, type: float, unit: m/s, before: { version: 2, type: imapb, length: 4, map: [0, 200] } }

set: Meteorological
namespace: Misb.St0809
standard: ST 0809.2
doc: >-
  The weather at one station. It is known from jmisb and cbrl/klv, which agree, and not from its text. Its values were compared with
  jmisb's in both directions.
local-key: 06.0E.2B.34.02.2B.01.01.0E.01.03.01.0E.00.00.00
version: { item: Version }
items:
  - { tag: 1, name: PrecisionTimeStamp, type: timestamp, required: true, position: first, role: time }
  - { tag: 2, name: Version, type: u16, required: true }
  - { tag: 3, name: ReportingId, <<: &words { type: utf8, max-length: 40 }, doc: Who or what made the report. }
  - { tag: 4, name: DeviceLatitude, type: f64, range: [-90, 90], unit: deg, doc: Of the station and not of the camera. }
  - { tag: 5, name: DeviceLongitude, type: f64, range: [-180, 180], unit: deg }
  - { tag: 6, name: BarometricPressure, type: f32, unit: Pa }
  - { tag: 7, name: BlackGlobeTemperature, <<: &celsius { type: f32, unit: degC } }
  - { tag: 8, name: WetBulbTemperatureHeatIndex, <<: *celsius }
  - { tag: 9, name: CloudCoverPercentage, <<: &percent { type: f32, range: [0, 100], unit: "%" } }
  - { tag: 10, name: CloudSkyCoverType, <<: *words }
  - { tag: 11, name: CloudBaseHeight, type: f32, unit: m, doc: Above mean sea level. }
  - { tag: 12, name: CloudTopHeight, type: f32, unit: m, doc: Above mean sea level. }
  - { tag: 13, name: CloudThickness, type: f32, unit: m }
  - { tag: 14, name: CarbonDioxideConcentration, type: f32, unit: ppm }
  - { tag: 15, name: OzoneConcentration, type: f32, unit: ppm }
  - { tag: 16, name: Temperature, <<: *celsius }
  - { tag: 17, name: DryBulbTemperature, <<: *celsius }
  - { tag: 18, name: WetBulbTemperature, <<: *celsius }
  - { tag: 19, name: RelativeHumidity, <<: *percent }
  - { tag: 20, name: DewPoint, <<: *celsius }
  - { tag: 21, name: TemperatureLapseRate, type: f32, doc: How fast the air cools with height. The sources do not settle its unit. }
  - { tag: 22, name: LightingConditions, <<: *words }
  - { tag: 23, name: AmbientLightColorTemperature, type: f32, unit: K }
  - { tag: 24, name: VisibilityConditions, <<: *words }
  - { tag: 25, name: Visibility, type: f32, unit: km }
  - { tag: 26, name: SolarIlluminationDiffuse, type: f32, unit: lx }
  - { tag: 27, name: SolarIlluminationDirect, type: f32, unit: lx }
  - { tag: 28, name: TotalIlluminationDirect, type: f32, unit: lx }
  - { tag: 29, name: FogPresence, type: bool }
  - { tag: 30, name: FogThickness, type: f32, unit: m }
  - { tag: 31, name: FogCoverPercentage, <<: *percent }
  - { tag: 32, name: FogExtinctionCoefficient, type: f32, unit: 1/m }
  - { tag: 33, name: PrecipitationType, <<: *words }
  - { tag: 34, name: PrecipitationRate, type: f32, unit: mm/h }
  - { tag: 35, name: RNaught, type: f32, unit: cm, doc: The Fried parameter. }
  - { tag: 36, name: ThetaNaught, type: f32, unit: urad, doc: The isoplanatic angle. }
  - { tag: 37, name: GreenwoodFrequency, type: f32, unit: Hz }
  - { tag: 38, name: RytovParameter, type: f32 }
  - { tag: 39, name: TylerTrackingFrequency, type: f32, unit: Hz }

set: PredatorUav
namespace: Misb.Eg0104
standard: EG 0104.5
doc: The forerunner of ST 0601, deprecated in 2008 and met in old recordings. It is known from other implementations, not from its text.
universal-key: 06.0E.2B.34.02.01.01.01.0E.01.01.02.01.01.00.00
loose: true
items:
  - { ul: 06.0E.2B.34.01.01.01.03.07.02.01.01.01.05.00.00, name: UserDefinedTimeStamp, type: timestamp, role: time }
  - { ul: 06.0E.2B.34.01.01.01.01.01.05.05.00.00.00.00.00, name: EpisodeNumber, type: ascii, role: mission }
  - { ul: 06.0E.2B.34.01.01.01.07.07.01.10.01.06.00.00.00, name: PlatformHeadingAngle, type: float, length: 4, unit: deg, role: platform-heading }
  - { ul: 06.0E.2B.34.01.01.01.07.07.01.10.01.05.00.00.00, name: PlatformPitchAngle, type: float, length: 4, unit: deg, role: platform-pitch }
  - { ul: 06.0E.2B.34.01.01.01.07.07.01.10.01.04.00.00.00, name: PlatformRollAngle, type: float, length: 4, unit: deg, role: platform-roll }
  - { ul: 06.0E.2B.34.01.01.01.01.01.01.20.01.00.00.00.00, name: DeviceDesignation, type: ascii, role: platform-name }
  - { ul: 06.0E.2B.34.01.01.01.01.04.20.01.02.01.01.00.00, name: ImageSourceDevice, type: ascii, role: sensor-name }
  - { ul: 06.0E.2B.34.01.01.01.01.07.01.01.01.00.00.00.00, name: ImageCoordinateSystem, type: ascii }
  - { ul: 06.0E.2B.34.01.01.01.03.07.01.02.01.02.04.02.00, name: DeviceLatitude, type: float, length: 8, unit: deg, role: sensor-latitude }
  - { ul: 06.0E.2B.34.01.01.01.03.07.01.02.01.02.06.02.00, name: DeviceLongitude, type: float, length: 8, unit: deg, role: sensor-longitude }
  - { ul: 06.0E.2B.34.01.01.01.01.07.01.02.01.02.02.00.00, name: DeviceAltitude, type: float, length: 4, unit: m, role: sensor-altitude }
  - { ul: 06.0E.2B.34.01.01.01.02.04.20.02.01.01.08.00.00, name: FieldOfViewHorizontal, type: float, length: 4, unit: deg, role: horizontal-field-of-view }
  - { ul: 06.0E.2B.34.01.01.01.07.04.20.02.01.01.0A.01.00, name: FieldOfViewVertical, type: float, length: 4, unit: deg, role: vertical-field-of-view }
  - { ul: 06.0E.2B.34.01.01.01.01.07.01.08.01.01.00.00.00, name: SlantRange, type: float, length: 4, unit: m, role: slant-range }
  - { ul: 06.0E.2B.34.01.01.01.01.07.01.09.02.01.00.00.00, name: TargetWidth, type: float, length: 4, unit: m, role: target-width }
  - { ul: 06.0E.2B.34.01.01.01.01.07.01.02.01.03.02.00.00, name: FrameCenterLatitude, type: float, length: 8, unit: deg, role: frame-center-latitude }
  - { ul: 06.0E.2B.34.01.01.01.01.07.01.02.01.03.04.00.00, name: FrameCenterLongitude, type: float, length: 8, unit: deg, role: frame-center-longitude }
  - { ul: 06.0E.2B.34.01.01.01.0A.07.01.02.01.03.16.00.00, name: FrameCenterElevation, type: float, length: 4, unit: m, role: frame-center-elevation }
  - { ul: 06.0E.2B.34.01.01.01.03.07.01.02.01.03.07.01.00, name: CornerLatitudePoint1, type: float, length: 8, unit: deg, role: upper-left-latitude }
  - { ul: 06.0E.2B.34.01.01.01.03.07.01.02.01.03.0B.01.00, name: CornerLongitudePoint1, type: float, length: 8, unit: deg, role: upper-left-longitude }
  - { ul: 06.0E.2B.34.01.01.01.03.07.01.02.01.03.08.01.00, name: CornerLatitudePoint2, type: float, length: 8, unit: deg, role: upper-right-latitude }
  - { ul: 06.0E.2B.34.01.01.01.03.07.01.02.01.03.0C.01.00, name: CornerLongitudePoint2, type: float, length: 8, unit: deg, role: upper-right-longitude }
  - { ul: 06.0E.2B.34.01.01.01.03.07.01.02.01.03.09.01.00, name: CornerLatitudePoint3, type: float, length: 8, unit: deg, role: lower-right-latitude }
  - { ul: 06.0E.2B.34.01.01.01.03.07.01.02.01.03.0D.01.00, name: CornerLongitudePoint3, type: float, length: 8, unit: deg, role: lower-right-longitude }
  - { ul: 06.0E.2B.34.01.01.01.03.07.01.02.01.03.0A.01.00, name: CornerLatitudePoint4, type: float, length: 8, unit: deg, role: lower-left-latitude }
  - { ul: 06.0E.2B.34.01.01.01.03.07.01.02.01.03.0E.01.00, name: CornerLongitudePoint4, type: float, length: 8, unit: deg, role: lower-left-longitude }
  - { ul: 06.0E.2B.34.01.01.01.01.07.02.01.02.01.01.00.00, name: StartDateTimeUtc, type: ascii }
  - { ul: 06.0E.2B.34.01.01.01.01.07.02.01.02.07.01.00.00, name: EventStartDateTimeUtc, type: ascii }
  - { ul: 06.0E.2B.34.01.01.01.01.07.01.10.01.01.00.00.00, name: SensorRollAngle, type: float, length: 4, unit: deg }
  - { ul: 06.0E.2B.34.01.01.01.01.07.01.10.01.02.00.00.00, name: AngleToNorth, type: float, length: 4, unit: deg, role: angle-to-north }
  - { ul: 06.0E.2B.34.01.01.01.01.07.01.10.01.03.00.00.00, name: ObliquityAngle, type: float, length: 4, unit: deg, role: obliquity }
  - { ul: 06.0E.2B.34.02.03.01.01.0E.01.03.03.02.00.00.00, name: Security, type: Misb.St0102.Security, strict: true }

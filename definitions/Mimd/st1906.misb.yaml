set: Stage
namespace: Misb.Mimd
standard: ST 1906
doc: A frame of reference, either on the earth or relative to another stage.
extends: MimdBase
items:
  - { tag: 33, name: ParentStage, type: MimdId, doc: Names a Stage. }
  - { tag: 34, name: Position, type: Position }
  - { tag: 35, name: Orientation, type: Orientation }
  - { tag: 36, name: DeviceId, type: DeviceIdentity, since: 2 }
---
set: Position
doc: Where a stage or point is, in one of several forms.
extends: MimdBase
items:
  - { tag: 33, name: Country, type: utf8, max-chars: 100 }
  - { tag: 34, name: AbsGeocentric, type: AbsGeocentric }
  - { tag: 35, name: AbsGeodetic, type: AbsGeodetic }
  - { tag: 36, name: RelPosition, type: RelPosition }
  - { tag: 37, name: Kinematics, type: Kinematic, list: prefixed }
  - { tag: 38, name: Sources, type: Source, list: prefixed }
  - { tag: 39, name: RelVector, type: RelVector, since: 2 }
  - { tag: 40, name: DeviceId, type: DeviceIdentity, since: 2 }
  - { tag: 41, name: Name, type: utf8, max-chars: 100, since: 2 }
---
set: RelVector
doc: A position as a direction and a distance from the parent stage.
items:
  - { tag: 33, name: Azimuth, type: float, unit: rad }
  - { tag: 34, name: Elevation, type: float, unit: rad }
  - { tag: 35, name: Range, type: float, unit: m }
---
set: AbsGeocentric
doc: A position in earth-centred coordinates.
items:
  - { tag: 33, name: X, type: float, unit: m, before: { version: 2, type: imapb, length: 4, map: [-6500000, 6500000] } }
  - { tag: 34, name: Y, type: float, unit: m, before: { version: 2, type: imapb, length: 4, map: [-6500000, 6500000] } }
  - { tag: 35, name: Z, type: float, unit: m, before: { version: 2, type: imapb, length: 4, map: [-6500000, 6500000] } }
---
set: AbsGeodetic
doc: A position as latitude, longitude and height above the ellipsoid. Its angles are in radians.
items:
  - tag: 33
    name: Lat
    type: imapb
    length: 4
    map: [-1.5707963267948966, 1.5707963267948966]
    unit: rad
    before: { version: 2, type: imapb, length: 8, map: [-1.5707963267948966, 1.5707963267948966] }
  - tag: 34
    name: Lon
    type: imapb
    length: 4
    map: [-3.141592653589793, 3.141592653589793]
    unit: rad
    before: { version: 2, type: imapb, length: 8, map: [-3.141592653589793, 3.141592653589793] }
  - { tag: 35, name: Hae, type: float, unit: m, before: { version: 2, type: imapb, length: 5, map: [-12000, 50000] } }
  - { tag: 36, name: Confidence, type: Confidence }
---
set: Confidence
doc: How far off a position may be.
extends: MimdBase
items:
  - { tag: 33, name: CircularError, type: float, unit: m, before: { version: 2, type: imapb, length: 4, map: [0, 10000] } }
  - { tag: 34, name: LinearError, type: float, unit: m, before: { version: 2, type: imapb, length: 4, map: [0, 10000] } }
  - tag: 35
    name: Level
    type: imapb
    length: 4
    map: [0, 100]
    unit: "%"
    before: { version: 2, type: imapb, length: 1, map: [0, 100] }
---
set: RelPosition
doc: A position along the axes of the parent stage.
items:
  - { tag: 33, name: X, type: float, unit: m, before: { version: 2, type: imapb, length: 4, map: [-800000, 800000] } }
  - { tag: 34, name: Y, type: float, unit: m, before: { version: 2, type: imapb, length: 4, map: [-800000, 800000] } }
  - { tag: 35, name: Z, type: float, unit: m, before: { version: 2, type: imapb, length: 4, map: [-800000, 800000] } }
---
set: Orientation
doc: How a stage is turned, in one of several forms.
extends: MimdBase
items:
  - { tag: 33, name: AbsEnu, type: AbsEnu }
  - { tag: 34, name: RelOrientation, type: RelOrientation }
  - { tag: 36, name: Kinematics, type: Kinematic, list: prefixed }
  - tag: 37
    name: MagneticHeading
    type: imapb
    length: 4
    map: [0, 6.283185307179586]
    unit: rad
    before: { version: 2, type: imapb, length: 2, map: [0, 6.283185307179586] }
  - tag: 38
    name: Course
    type: imapb
    length: 4
    map: [0, 6.283185307179586]
    unit: rad
    before: { version: 2, type: imapb, length: 2, map: [0, 6.283185307179586] }
  - { tag: 39, name: DeviceId, type: DeviceIdentity, since: 2 }
---
set: AbsEnu
doc: Rotations about the local east, north and up.
items:
  - tag: 33
    name: RotAboutEast
    type: imapb
    length: 4
    map: [-3.141592653589793, 3.141592653589793]
    unit: rad
    before: { version: 2, type: imapb, length: 8, map: [-3.141592653589793, 3.141592653589793] }
  - tag: 34
    name: RotAboutNorth
    type: imapb
    length: 4
    map: [-3.141592653589793, 3.141592653589793]
    unit: rad
    before: { version: 2, type: imapb, length: 8, map: [-3.141592653589793, 3.141592653589793] }
  - tag: 35
    name: RotAboutUp
    type: imapb
    length: 4
    map: [-3.141592653589793, 3.141592653589793]
    unit: rad
    before: { version: 2, type: imapb, length: 8, map: [-3.141592653589793, 3.141592653589793] }
---
set: RelOrientation
doc: Rotations relative to the parent stage.
items:
  - tag: 33
    name: Alpha
    type: float
    unit: rad
    before: { version: 2, type: imapb, length: 8, map: [-3.141592653589793, 3.141592653589793] }
  - tag: 34
    name: Beta
    type: float
    unit: rad
    before: { version: 2, type: imapb, length: 8, map: [-3.141592653589793, 3.141592653589793] }
  - tag: 35
    name: Psi
    type: float
    unit: rad
    before: { version: 2, type: imapb, length: 8, map: [-3.141592653589793, 3.141592653589793] }
---
set: Kinematic
doc: A derivative over time of a position or orientation, whose kind and level decide the unit.
extends: MimdBase
items:
  - { tag: 33, name: K1, type: float }
  - { tag: 34, name: K2, type: float }
  - { tag: 35, name: K3, type: float }
  - { tag: 37, name: Level, type: uint }
  - { tag: 38, name: DeviceId, type: DeviceIdentity, since: 2 }
---
set: Source
doc: Where a position came from.
extends: MimdBase
enums:
  PositionMethod:
    Ins: 0
    NavsatGps: 1
    NavsatGalileo: 2
    NavsatQzss: 3
    NavsatNavic: 4
    NavsatGlonass: 5
    NavsatBeidou1: 6
    NavsatBeidou2: 7
    Fixed: 8
items:
  - { tag: 33, name: PositionMethod, type: uint, enum: PositionMethod }
  - { tag: 34, name: NumNavSatInView, type: uint }

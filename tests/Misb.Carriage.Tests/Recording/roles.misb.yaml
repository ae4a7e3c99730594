# A set that says by role what its items tell, under names of its own.
set: Kite
namespace: Acme.Roles
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.21.00.00.00
items:
  - { tag: 1, name: Booted, type: timestamp }
  - { tag: 2, name: Taken, type: timestamp, role: time }
  - { tag: 3, name: North, type: float, length: 8, role: sensor-latitude }
  - { tag: 4, name: East, type: float, length: 8, role: sensor-longitude }
  - { tag: 5, name: Up, type: float, length: 4, role: sensor-altitude, minimum-of: stanag4609 }
  - { tag: 6, name: FineUp, type: float, length: 8, role: sensor-altitude, supersedes: Up }
  - { tag: 7, name: Sortie, type: utf8, role: mission, minimum-of: stanag4609 }
  - { tag: 8, name: SensorLatitude, type: float, length: 8, doc: A shipped name that must lose to the role. }
---
# A set that has no roles, and borrows the names of ST 0601 and EG 0104.
set: Balloon
namespace: Acme.Roles
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.22.00.00.00
items:
  - { tag: 1, name: Taken, type: timestamp }
  - { tag: 2, name: DeviceLatitude, type: float, length: 8 }
  - { tag: 3, name: SensorLatitude, type: float, length: 8 }
  - { tag: 4, name: DeviceLongitude, type: float, length: 8 }
  - { tag: 5, name: SensorTrueAltitude, type: float, length: 4 }
  - { tag: 6, name: MissionId, type: utf8 }

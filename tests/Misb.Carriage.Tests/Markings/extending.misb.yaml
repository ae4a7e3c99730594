# Sets that hold or extend the shipped ones. Those with a key of their own can be told only by their base.
set: Mast
namespace: Acme.Extending
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.31.00.00.00
items:
  - { tag: 1, name: Security, type: Misb.St0102.Security }
---
set: DeskSecurity
namespace: Acme.Extending
extends: Misb.St0102.Security
local-key: 06.0E.2B.34.02.03.01.01.0E.01.03.7F.32.00.00.00
items:
  - { tag: 100, name: Desk, type: u8 }
---
set: BatteryUas
namespace: Acme.Extending
extends: Misb.St0601.UasDatalink
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.33.00.00.00
items:
  - { tag: 1000, name: BatteryCharge, type: u8 }
---
set: LoggedReconciliation
namespace: Acme.Extending
extends: Misb.Stanag4609.TimingReconciliation
items:
  - { name: LogNumber, ul: 06.0E.2B.34.01.01.01.01.0E.01.01.7F.01.00.00.00, type: u8 }

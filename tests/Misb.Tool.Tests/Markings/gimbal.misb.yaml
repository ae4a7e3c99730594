set: GimbalStatus
namespace: Acme.Klv
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.01.00.00.00
items:
  - { tag: 2, name: Time, type: timestamp, role: time }
  - { tag: 3, name: Name, type: utf8 }
  - { tag: 100, name: Security, type: Misb.St0102.Security }
  - { tag: 200, name: SecurityOfCases, type: Misb.St0102.Security, doc: Where the vendor of the table of cases has it. }
---
set: AcmeUas
namespace: Acme.Klv
extends: Misb.St0601.UasDatalink
items:
  - { tag: 1000, name: Charge, type: u8 }
---
set: AcmeSecurity
namespace: Acme.Klv
extends: Misb.St0102.Security
items:
  - { tag: 100, name: Office, type: u8 }

set: Sample
namespace: Acme
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.01.00.00.00
former-keys: [06.0E.2B.34.02.0B.01.01.0E.01.03.7F.02.00.00.00]
items:
  - { tag: 1, name: Count, type: u8 }

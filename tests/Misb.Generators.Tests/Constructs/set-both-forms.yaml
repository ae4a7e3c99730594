set: Sample
namespace: Acme
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.01.00.00.00
universal-key: 06.0E.2B.34.02.01.01.01.0E.01.03.7F.01.00.00.00
enums:
  Mode: { Stowed: { value: 0, text: STOW } }
items:
  - { tag: 1, ul: 06.0E.2B.34.01.01.01.01.0E.01.01.7F.01.00.00.00, name: Mode, type: u8, enum: Mode }

set: Sample
namespace: Acme
enums:
  Side: { Left: 0, Right: 1 }
bits:
  Mount: { Station: 7..4, Side: { at: 1, enum: Side, doc: As the pilot sees it. }, Locked: 0 }
items:
  - { tag: 1, name: Mount, type: u8, bits: Mount }

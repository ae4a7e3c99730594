set: Sample
namespace: Acme
enums:
  Gear: { Reverse: -1, Neutral: 0, Forward: 1 }
items:
  - { tag: 1, name: Gear, type: i8, enum: Gear }

set: Sample
namespace: Acme
enums:
  Mode:
    Stowed: 0
    Tracking: { value: 1, since: 2, doc: It follows a target. }
    Caged: { value: 2, until: 3, deprecated: Use Stowed }
items:
  - { tag: 1, name: Mode, type: u8, enum: Mode }

set: Sample
namespace: Acme
version: { item: Version, absent: 1 }
items:
  - { tag: 1, name: Version, type: u8 }

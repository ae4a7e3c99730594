set: Sample
namespace: Acme
items:
  - { tag: 1, name: Count, type: u8, strict: true }

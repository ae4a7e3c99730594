set: Sample
namespace: Acme
items:
  - { tag: 1, name: Count, type: u8, range: [1, 100] }

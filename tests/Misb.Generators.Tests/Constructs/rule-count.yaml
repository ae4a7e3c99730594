set: Sample
namespace: Acme
items:
  - { tag: 1, name: Count, type: u8, repeat: true, min-count: 2, max-count: 4 }

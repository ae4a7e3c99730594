set: Sample
namespace: Acme
items:
  - { tag: 1, name: Count, type: u8 }
  - { tag: 2, name: Leader, type: u8, position: first }

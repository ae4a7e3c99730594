set: Sample
namespace: Acme
items:
  - { tag: 1, name: Active, type: bitset }

set: Sample
namespace: Acme
items:
  - { tag: 1, name: Side, type: ascii, one-of: [L, R] }

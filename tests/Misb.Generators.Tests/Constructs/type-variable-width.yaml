set: Sample
namespace: Acme
items:
  - { tag: 1, name: Unsigned, type: uint, max-length: 4 }
  - { tag: 2, name: Signed, type: int, length: 4, min-length: 1 }

set: Sample
namespace: Acme
items:
  - { tag: 1, name: Blob, type: bytes }

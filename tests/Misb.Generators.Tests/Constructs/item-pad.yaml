set: Sample
namespace: Acme
items:
  - { tag: 1, name: Serial, type: ascii, length: 8, pad: 0x20 }

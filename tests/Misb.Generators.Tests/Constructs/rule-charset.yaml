set: Sample
namespace: Acme
items:
  - { tag: 1, name: Code, type: ascii, charset: [A..Z, "-"] }

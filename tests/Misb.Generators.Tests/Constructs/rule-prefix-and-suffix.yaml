set: Sample
namespace: Acme
items:
  - { tag: 1, name: Code, type: ascii, prefix: "//", suffix: "." }

set: Sample
namespace: Acme
items:
  - { tag: 1, name: Armed, type: bool }

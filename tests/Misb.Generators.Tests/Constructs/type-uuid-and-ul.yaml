set: Sample
namespace: Acme
items:
  - { tag: 1, name: Id, type: uuid }
  - { tag: 2, name: Label, type: ul }

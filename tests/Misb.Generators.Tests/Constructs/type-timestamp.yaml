set: Sample
namespace: Acme
items:
  - { tag: 1, name: Taken, type: timestamp }

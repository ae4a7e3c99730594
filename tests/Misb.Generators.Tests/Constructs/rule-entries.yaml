set: Sample
namespace: Acme
items:
  - { tag: 1, name: Home, type: ascii }
  - { tag: 2, name: Route, type: ascii, separator: " ", never: ",", unique: true, sorted: true, first: Home }

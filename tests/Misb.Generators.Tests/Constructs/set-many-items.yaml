set: Sample
namespace: Acme
items:
  - { tag: 1, name: Item1, type: bytes }
  - { tag: 2, name: Item2, type: bytes }
  - { tag: 3, name: Item3, type: bytes }
  - { tag: 4, name: Item4, type: bytes }
  - { tag: 5, name: Item5, type: bytes }
  - { tag: 6, name: Item6, type: bytes }
  - { tag: 7, name: Item7, type: bytes }
  - { tag: 8, name: Item8, type: bytes }
  - { tag: 9, name: Item9, type: bytes }
  - { tag: 10, name: Item10, type: bytes }
  - { tag: 11, name: Item11, type: bytes }
  - { tag: 12, name: Item12, type: bytes }
  - { tag: 13, name: Item13, type: bytes }
  - { tag: 14, name: Item14, type: bytes }
  - { tag: 15, name: Item15, type: bytes }
  - { tag: 16, name: Item16, type: bytes }
  - { tag: 17, name: Item17, type: bytes }

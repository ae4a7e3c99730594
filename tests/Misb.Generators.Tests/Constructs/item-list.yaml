set: Sample
namespace: Acme
items:
  - { tag: 1, name: Numbers, type: u16, list: packed }
  - { tag: 2, name: Words, type: utf8, list: prefixed }

set: Sample
namespace: Acme
partial-when: Count is 0
items:
  - { tag: 1, name: Count, type: u8 }

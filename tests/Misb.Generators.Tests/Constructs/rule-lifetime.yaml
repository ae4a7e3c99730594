set: Sample
namespace: Acme
items:
  - { tag: 1, name: Count, type: u8, since: 2, until: 5 }

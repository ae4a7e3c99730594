set: Sample
namespace: Acme
id: { name: Number, type: oid }
items:
  - { tag: 1, name: Count, type: u8 }

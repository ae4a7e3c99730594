set: Sample
namespace: Acme
items:
  - { tag: 1, name: Oid, type: oid, max-length: 2 }
  - { tag: 2, name: Ber, type: ber }

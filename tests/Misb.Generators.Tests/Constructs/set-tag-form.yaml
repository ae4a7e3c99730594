set: Sample
namespace: Acme
tag-form: u16
items:
  - { tag: 1, name: Count, type: u8 }

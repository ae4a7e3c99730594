set: Sample
namespace: Acme
items:
  - { tag: 1, name: U16, type: u16 }
  - { tag: 2, name: U24, type: u24 }
  - { tag: 3, name: U32, type: u32 }
  - { tag: 4, name: U64, type: u64 }

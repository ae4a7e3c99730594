set: Sample
namespace: Acme
items:
  - { tag: 1, name: I8, type: i8 }
  - { tag: 2, name: I16, type: i16 }
  - { tag: 3, name: I24, type: i24 }
  - { tag: 4, name: I32, type: i32 }
  - { tag: 5, name: I64, type: i64 }

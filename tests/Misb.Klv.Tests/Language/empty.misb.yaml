set: Crate
namespace: Acme.Empty
items:
  - { tag: 1, name: Load, type: Cargo, required: true }
  - { tag: 2, name: Spare, type: Cargo }
---
set: Cargo
items:
  - { tag: 1, name: Weight, type: u8 }

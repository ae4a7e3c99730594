set: Sample
namespace: Acme
enums:
  Naming: { Short: { value: 1, shape: "@@", codes: Bases.Short } }
items:
  - { tag: 1, name: Naming, type: u8, enum: Naming }
  - { tag: 2, name: Base, type: ascii, codes: Naming, others: "@@@@" }
---
codes: Bases
columns: [Short]
rows: { North: [NO], South: [SO], Nowhere: [~] }

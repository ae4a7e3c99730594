set: Sample
namespace: Acme
report-on-change: true
items:
  - { tag: 1, name: Count, type: u8 }

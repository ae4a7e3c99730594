set: Sample
namespace: Acme
standard: Acme ICD 7
doc: A sample of <b> & more.
items:
  - { tag: 1, name: Count, type: u8, doc: How many there are., unit: pieces, clause: 4.2 }

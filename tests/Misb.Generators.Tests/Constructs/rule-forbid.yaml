set: Sample
namespace: Acme
items:
  - { tag: 1, name: Count, type: u8, forbid: nested }
  - { tag: 2, name: Note, type: utf8, forbid: [TBD] }

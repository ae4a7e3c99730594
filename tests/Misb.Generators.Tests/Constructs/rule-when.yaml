set: Sample
namespace: Acme
items:
  - { tag: 1, name: Count, type: u8 }
  - { tag: 2, name: Note, type: utf8, rules: [{ required: true, when: Count is not 0, since: 2, severity: warning, clause: ICD 4.2 }] }

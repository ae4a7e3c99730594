set: Sample
namespace: Acme
items:
  - { tag: 1, name: Day, type: ascii, date: YYYY-MM-DD, or: [NEVER] }

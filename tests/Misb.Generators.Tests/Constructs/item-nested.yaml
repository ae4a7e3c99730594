set: Sample
namespace: Acme
items:
  - { tag: 1, name: Marking, type: Misb.St0102.Security, partial: nested }

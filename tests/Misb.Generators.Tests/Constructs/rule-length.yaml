set: Sample
namespace: Acme
items:
  - { tag: 1, name: Note, type: utf8, max-length: 40, max-chars: 20 }
  - { tag: 2, name: Code, type: ascii, length: 2 }

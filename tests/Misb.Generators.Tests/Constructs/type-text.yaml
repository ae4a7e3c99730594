set: Sample
namespace: Acme
items:
  - { tag: 1, name: Utf8, type: utf8 }
  - { tag: 2, name: Ascii, type: ascii }
  - { tag: 3, name: Utf16, type: utf16 }

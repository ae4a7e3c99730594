pack: Sample
namespace: Acme
fields:
  - { name: Label, type: utf8, framing: prefixed }
  - { name: Width, type: uint, length: 2, framing: shared }

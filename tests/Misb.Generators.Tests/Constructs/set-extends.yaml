set: Sample
namespace: Acme
extends: Base
items:
  - { tag: 2, name: Added, type: u8 }
---
set: Base
items:
  - { tag: 1, name: Count, type: u8 }

pack: Sample
namespace: Acme
fields:
  - { name: Origin, type: Point }
  - { name: Path, type: Point, list: packed }
---
pack: Point
fields:
  - { name: X, type: i16 }
  - { name: Y, type: i16 }

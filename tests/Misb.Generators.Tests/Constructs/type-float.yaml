set: Sample
namespace: Acme
items:
  - { tag: 1, name: Single, type: f32 }
  - { tag: 2, name: Double, type: f64 }
  - { tag: 3, name: Either, type: float }

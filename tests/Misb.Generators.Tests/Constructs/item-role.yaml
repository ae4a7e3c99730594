set: Sample
namespace: Acme
items:
  - { tag: 1, name: Latitude, type: f64, role: sensor-latitude }

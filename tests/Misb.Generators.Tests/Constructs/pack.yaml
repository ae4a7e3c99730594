pack: Sample
namespace: Acme
fields:
  - { name: Count, type: u8 }

pack: Sample
namespace: Acme
fields:
  - { name: Count, type: u8 }
  - { name: Spare, type: u16, optional: true }

pack: Sample
namespace: Acme
fields:
  - { name: Kind, type: u8 }
  - { name: Level, type: i8 }
  - { name: Extra, type: u8, if: Kind is 1 or 2 and Level < -3 }

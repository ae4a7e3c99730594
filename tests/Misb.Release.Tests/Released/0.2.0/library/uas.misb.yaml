set: AcmeUas
namespace: Acme.Released
extends: Misb.St0601.UasDatalink
items:
  - { tag: 1000, name: BatteryCharge, type: u8, range: [0, 100], unit: "%" }

pack: Sample
namespace: Acme
key: 06.0E.2B.34.02.44.01.01.0E.01.03.7F.01.00.00.00
fields:
  - { name: Count, type: u8, framing: prefixed }

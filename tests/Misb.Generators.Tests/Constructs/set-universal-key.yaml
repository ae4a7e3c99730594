set: Sample
namespace: Acme
universal-key: 06.0E.2B.34.02.01.01.01.0E.01.03.7F.01.00.00.00
items:
  - { ul: 06.0E.2B.34.01.01.01.01.0E.01.01.7F.01.00.00.00, name: Count, type: u8 }

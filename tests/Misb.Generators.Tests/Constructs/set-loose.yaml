set: Sample
namespace: Acme
loose: true
items:
  - { ul: 06.0E.2B.34.01.01.01.01.0E.01.03.7F.10.00.00.00, name: Count, type: u8 }

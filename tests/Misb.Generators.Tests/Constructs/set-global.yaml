set: Sample
namespace: Acme
universal-key: 06.0E.2B.34.02.02.08.01.06.0E.2B.34.01.01.01.00
items:
  - { ul: 06.0E.2B.34.01.01.01.01.01.05.02.00.00.00.00.00, name: Count, type: u8 }

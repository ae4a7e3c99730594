set: Sample
namespace: Acme
items:
  - { tag: 1, name: Grid, codec: Misb.St1303.MdArray, options: { element: uint } }

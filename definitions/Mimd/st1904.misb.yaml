set: MimdBase
namespace: Misb.Mimd
standard: ST 1904
doc: The items that nearly every class has. Tags up to 32 are kept for them.
items:
  - { tag: 1, name: MimdId, type: MimdId, doc: What other instances call this one. }
  - { tag: 2, name: Timer, type: MimdId, doc: Names a Timer. }
  - { tag: 3, name: TimerOffset, type: int, unit: ns, doc: From the time of its timer. }
  - { tag: 4, name: NumericPrecision, type: NumericalPrecision }
  - { tag: 5, name: Security, type: MimdId, role: foreign-marking, doc: Names a MimdSecurity. }
---
set: NumericalPrecision
doc: The uncertainty of some values.
items:
  - { tag: 33, name: RefinedSources, type: RefinedSource, list: prefixed }
  - { tag: 34, name: Sdcc, type: Sdcc }
---
set: RefinedSource
doc: Names a value whose uncertainty is given.
items:
  - { tag: 33, name: InstanceRef, type: MimdId, doc: Names any instance. }
  - { tag: 34, name: Path, codec: Misb.St1303.MdArray, options: { element: uint, shape: "*" } }
  - { tag: 35, name: AttributeId, type: uint }
---
set: Sdcc
doc: Standard deviations, and the correlations between them.
items:
  - { tag: 33, name: SdVals, codec: Misb.St1303.MdArray, options: { element: float, shape: "*" } }
  - { tag: 34, name: CcVals, codec: Misb.St1303.MdArray, options: { element: float, shape: "* x *" } }
---
pack: MimdId
doc: The id of an instance, or a reference to one.
fields:
  - { name: SerialNumber, type: oid }
  - { name: GroupId, type: oid, optional: true, doc: It is 0 when absent. }

set: TimingReconciliation
namespace: Misb.Stanag4609
standard: STANAG 4609 Annex C 4.3
doc: When the metadata that follows it was really captured. The text gives no types; the bias is read at any width and written in 8 bytes.
universal-key: 06.0E.2B.34.02.01.01.01.07.02.01.03.01.00.00.00
items:
  - { ul: 06.0E.2B.34.01.01.01.04.07.02.01.01.01.05.01.00, name: UserDefinedTimeStamp, type: timestamp, role: subject-time, doc: The time of capture. }
  - ul: 06.0E.2B.34.01.01.01.04.03.01.03.03.03.01.00.00
    name: TimingBiasCorrection
    doc: Applies to UserDefinedTimeStamp, or without one to the time of the linked metadata.
    type: int
    length: 8
    min-length: 1
    unit: us
  - { ul: 06.0E.2B.34.01.01.01.03.03.01.03.03.04.00.00.00, name: DescriptionOfTimingBiasCorrection, type: ascii }
  - { ul: 06.0E.2B.34.01.01.01.03.01.03.02.00.00.00.00.00, name: ItemDesignatorId, type: ul, repeat: true, doc: "The key of an element, set or pack that the time applies to." }

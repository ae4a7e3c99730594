set: AncillaryText
namespace: Misb.St0808
standard: ST 0808.2
doc: A message in plain words, tied to a moment of the imagery.
local-key: 06.0E.2B.34.02.03.01.01.0E.01.03.05.02.00.00.00
universal-key: 06.0E.2B.34.02.01.01.01.0E.01.03.05.01.00.00.00
items:
  - tag: 1
    ul: 06.0E.2B.34.01.01.01.01.0E.01.01.04.02.00.00.00
    name: Originator
    doc: Who or what wrote the message.
    <<: &naturalText { type: utf8, rules: [{ charset: [0x09..0x0D, 0x20..0x7E], clause: ST 0808.2 table 1 }] }
  - tag: 2
    ul: 06.0E.2B.34.01.01.01.03.07.02.01.01.01.05.00.00
    name: PrecisionTimeStamp
    doc: The moment of the imagery that the message is about.
    clause: 7.3.1
    type: timestamp
    role: subject-time
    required: true
  # Table 2 has the M and O of these two the wrong way round; requirement -07 and section 7.4 are followed.
  - { tag: 3, ul: 06.0E.2B.34.01.01.01.01.0E.01.01.04.04.00.00.00, name: MessageBody, doc: The message., clause: 7.3.2, required: true, <<: *naturalText }
  - { tag: 4, ul: 06.0E.2B.34.01.01.01.01.0E.01.01.04.01.00.00.00, name: Source, doc: "The kind of originator, such as a chat room.", <<: *naturalText }
  - { tag: 5, ul: 06.0E.2B.34.01.01.01.01.0E.01.01.03.20.00.00.00, name: MessageCreationTime, doc: When the message was written., type: timestamp }

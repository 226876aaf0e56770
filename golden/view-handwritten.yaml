format: view
columns:
  - heading: From
    property: PidTagSentRepresentingName
    width: 24
    group: ascending
  - heading: Subject
    property: PidTagSubject
    width: 40
  - heading: Project
    set: PS_PUBLIC_STRINGS
    name: Project
    type: string8
    width: 12
  - heading: Received
    property: PidTagMessageDeliveryTime
    width: 16
    align: right
    sort: descending
restriction:
  and:
    - content: {property: PidTagSubject, match: substring, options: [ignore-case], value: invoice}
    - bitmask: {property: PidTagMessageFlags, mask: 0x01, is: zero}
    - not:
        compare: {property: PidTagImportance, is: equal, value: 0}

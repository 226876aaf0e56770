format: view
strings: utf-16
columns:
  - heading: "no"
    set: PSETID_Common
    id: 0x9148
    type: boolean
    width: 18
    align: right
    flags: [bitmap, can-sort]
    group: descending
  - heading: Again
    property: PidTagSubject
    width: 31
    group: ascending
  - heading: Project 97
    set: PS_PUBLIC_STRINGS
    name: Project 97
    type: string8-list
    width: 20
    sort: descending
  - heading: Größe
    property: PidTagMessageSize
    width: 17
  - heading: Subject
    property: PidTagSubject
    width: 30
restriction:
  and:
    - or:
        - compare: {property: "0x67010002", is: less-than, value: -2}
        - compare: {property: "0x67010003", is: at-most, value: -70000}
        - compare: {property: "0x67010004", is: more-than, value: "1.5"}
        - compare: {property: "0x67010005", is: at-least, value: "0.1"}
        - compare: {property: "0x67010006", is: equal, value: 129900}
        - compare: {property: "0x67010007", is: not-equal, value: "45000.25"}
        - compare: {property: "0x6701000A", is: less-than, value: "0x8004010F"}
        - compare: {property: "0x6701000B", is: at-most, value: true}
        - compare: {property: "0x67010014", is: more-than, value: -1099511627776}
        - compare: {property: "0x6701001E", is: at-least, value: déjà vu}
        - compare: {property: "0x67010040", is: equal, value: "1970-01-01T00:00:00Z"}
        - compare: {property: "0x67010048", is: not-equal}
        - compare: {property: "0x67010102", is: less-than, value: AB00CD}
    - not:
        content: {property: PidTagSubject, match: substring, options: [ignore-case, loose], value: déjà vu}
    - compare-properties: {property: PidTagMessageSize, is: more-than, other: PidTagMessageFlags}
    - bitmask: {property: PidTagMessageFlags, mask: 0x10, is: not-zero}
    - size: {property: PidTagSubject, is: at-least, bytes: 100}
    - sub-object:
        table: attachments
        where:
          exists: PidTagMessageSize
    - comment:
        values:
          - {property: "0x67010003", value: -70000}
        where:
          exists: PidTagSubject
exact:
  junk: AB+cjX5DBP9zjJjJeNkzoP+lguPBpIYUPP801R+AmGdVxw==
  columns:
    - {for: "0x00040001", hash: 031ce686, junk: D8/UMbk=}
    - {for: PSETID_Common 0x9148, hash: b37d45ef, junk: D8JvYl4=}
    - {for: PidTagSubject, hash: be7842d0, junk: /2u15NTVTRgV//EehTccbg3I}
    - {for: PS_PUBLIC_STRINGS Project 97, hash: db27537b, junk: 7zMZzYD3alL/o+jtRkUz9dg=}
    - {for: PidTagMessageSize, hash: a92e41b5, junk: 8Idvkvf/9UiKH/yQqk0=}
    - {for: PidTagSubject, hash: 05af5d8c, junk: /wUfLQkdLBuB/5NAOoJSzGkh}
  conditions:
    - {for: and, hash: 39a66036, junk: /4P4ufsPt/8n}
    - {for: or, hash: a58f65af, junk: /5+t70h9sbs1}
    - {for: compare 0x67010002, hash: 1c6efec1, junk: 8CLvp3j8qBL6Iueo}
    - {for: compare 0x67010003, hash: 6fb63341, junk: /1f71MdaRXnF8ART9Mk=}
    - {for: compare 0x67010004, hash: 045b1c72, junk: /4iK/RMxYagX}
    - {for: compare 0x67010005, hash: 3b4b28a3, junk: 8OZr9CE=}
    - {for: compare 0x67010006, hash: cade2d05, junk: /7jYG4pTDny/}
    - {for: compare 0x67010007, hash: 63066c0e, junk: /6T4krFwwxg4}
    - {for: compare 0x6701000A, hash: c20e24c8, junk: 8Ou9BhA=}
    - {for: compare 0x6701000B, hash: 1574ea77, junk: //qAFoVn2Gua}
    - {for: compare 0x67010014, hash: e28a743a, junk: /xhfE1rh1BfR}
    - {for: compare 0x6701001E, hash: bcea90fb, junk: /wyjZRIjwv2V/wTLU3/EyANw}
    - {for: compare 0x67010048, hash: 2396f645, junk: /2G83tnSdhVb}
    - {for: compare 0x67010102, hash: 0fec7f68, junk: D+wgJSPwyc0OZg==}
    - {for: not, hash: 9de33ec1, junk: /4Kzrp8G0G3VD9E7dbs=}
    - {for: content PidTagSubject, hash: 5a7654e3, junk: 8Oz9rBn/A2vsbIndfJA=}
    - {for: sub-object, hash: 30a501fd, junk: /7rB4K0un4O6}
    - {for: exists PidTagMessageSize, hash: 2a0577a7, junk: /8kvy6nY6jpl}
    - {for: comment, hash: 015f695b, junk: /6O98MLXlX4SD48meNY=}
    - {for: exists PidTagSubject, hash: 704d5e9b, junk: 8N/qc+c=}
  unedited: 84b3db14
  slack: b2xk
  strings-slack: AAA=

format: rpmsg-content
codepage: 1252
body-format: rtf
body-codepage: 1251
body:
  ansi: "Secret пруд\r\n"
body-rtf:
  ansi: '{\rtf1 Pond}'
protected-ranges:
  - {first: 0, last: 90}
  - {first: 10, last: 20}
attachments:
  - filename: frog-0-é蛙.bin
    kind: file
    created: "2018-10-11T03:05:09.2574568Z"
    modified: "2018-10-11T03:05:09.2574568Z"
    placement: {position: 0, flags: 0x04, aspect: 4, width: 640, height: 480}
    marker: {number: 0, flags: 0x00}
    icon: Rc/tklkj1D+Zc1sDINsuu6KaezdslnxoHSiMR5wu
    data: ncwR3kWVBsTxKbJjXtLbKHaLDcNX0xHMSB5qEupChiMcaTCeS14Rnn7A4HFmXG8geInaITBRdAC5GOv4qmEU37IzXAH77p41qzwKxhnGKTe/48r1N/N/+1mRdSqAHVbfnio=
  - filename: frog-1-é蛙.bin
    kind: file
    created: "2016-09-21T12:45:20.4929721Z"
    modified: "2016-09-21T12:45:20.4929721Z"
    placement: {position: 1, flags: 0x04, aspect: 4, width: 640, height: 480}
    marker: {number: 1, flags: 0x00}
    icon: J2dZT2tO+FqaZorRJjpaTsUdEnuRkUiyP9HXUE0v
    data: 3yAxe/VF+HhSMmW0tDQWLfOclw7+IZVB6B+g+f8TY/BnhNoF7hwA8wGR8r+yj45bOh1K2DnRf2foEqAE75WPjKY3qckJQzhrCUS+Xdx7WWBNzxmUJB5b1xX2UgLQKOxz9072CzylL7VOvVAuJ6irn3OrhvROMlP0gT5PMpYheB4T8XfBP4v/Phbk/e3ETcrRxsgp8TcXU3YYaClYWvAygzK601rItojk0NtShgqWOkBd643GdFJ9dlRaqRt7u/qWwAOXvxvG7scxDBfMszAHXlftFNwBu71L6a9gCV2P127r9R/ykpZ0+l6QVxf0Kl81msU6V2kbTIOeMV+cHAbVXA3DB+soJvAlcJYHVwO6kkYEN5js+Qjes06PjotsHpIXQr/8T/h0m6/MzRlR
  - filename: frog-2-é蛙.bin
    kind: message
    created: "2013-10-12T10:55:46.2374444Z"
    modified: "2013-10-12T10:55:46.2374444Z"
    placement: {position: 2, flags: 0x08, aspect: 4, width: 640, height: 480}
    marker: {number: 2, flags: 0x00}
    icon: vx9MRqIZ4O3mMlC38BgCPIDBcBIduqwJKmXewJwW
    message:
      streams:
        __substg1.0_0037001F: {utf-16: Spawn}
  - kind: ole
    placement: {position: 3, flags: 0x01, aspect: 4, width: 640, height: 480}
    streams:
      "{U+0001}Ole": {data: UkGBq9FfO/ZKIPj01pfzTOzFq+U=}
      CONTENTS: {data: mXz1Wfl0C7BHQxrNh9qX1nneo+6HwBW9gHMRm/s+aZz6Zt2Pt1ZwNY2aq3vB1EWE2EuJF3nTaOU8Mv4eabc0Pf2aild0oYP5CWUiyeLYQItpzG9sFYC2ZBT4}
storage-info: 1F32DE15020000000200000000000000
exact:
  compound:
    structure: 49661af4
    layout:
      size: 7168
      fat: "12"
      directory: "5-11"
      mini-fat: "4"
      mini-stream: "0-3"
      mini-size: 2048
      entries: 0b^26 26b>25@31 25b>4@30 4b>3^24 3b>2@2 2b>1@1 1b@0 24b>19@26-29 19b>14^23 14b>8^18 8b>5^13 5b^7 23b>22@24-25 22b>21@23 21b>20@21-22 20b@20 18b>17@18-19 17b>16@17 16b>15@12-16 15b@11 13b>12@9-10 12b>10@8 10b>9^11 9b@6 7b>6@5 6b@3-4 11b@7
    unedited: 461470a5
    slack:
      - {at: 6596, xor: ////////////////}
  spellings: [BodyRtf]
  tolerated: [b7d68f10, 7f912fb4, 98f4041b, ef74f662, dc24d8a7]

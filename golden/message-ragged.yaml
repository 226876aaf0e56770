format: message
codepage: 1251
properties:
  PidTagBody: 弿Ⲹ
  PidTagClientSubmitTime: "0xEAE0D2C11C339464"
  PidTagConversationIndex: "7477696365"
  PidTagImportance: -1004560899
  PidTagImportance (2): 1
  PidTagMessageCodepage: 1251
  PidTagRoamingDictionary: 3C62726F6B656E
  PidTagSubject: Ragged
  PSETID_Common:0x0005.int32: 8
  PSETID_Common:0x8F77.int32: 7
  PidLidReminderSet: true
  "0x66051003":
    - 1421789144
    - -1975842339
    - 530430173
    - -504847190
    - -1221535601
    - -1551457376
    - 297119437
    - 1328001884
  "0x66051014": []
  "0x66051040":
    - "0xF5A2224A0CE02D28"
    - "0x5FF4CB507A2C3B72"
    - "0xC63D6F69947FEAA3"
    - "0xDE27660B01520627"
  "0x68020102": 6E6F742072756C6573
unreadable:
  "0x66051005": 25F288677815A7F8
recipients:
  - properties:
      PidTagClientSubmitTime: "4560-05-06T15:04:22.5454571Z"
      PidTagConversationIndex: "7477696365"
      PidTagConversationTopic.string8: Привет
      PidTagImportance: -1825733747
      PidTagNormalizedSubject: "true"
      PidTagRoamingDatatypes: 4
      PSETID_Common:0x0005.int32: 8
      PSETID_Common:0x8F77.int32: 7
      PS_PUBLIC_STRINGS:'0x10'.unicode: named
      "0x6603101E":
        - one
        - two
      "0x66051002":
        - -7469
        - -29231
        - 19599
        - 26731
        - -13299
        - -31742
        - -29768
        - -24458
        - 25166
        - 29167
        - 31344
        - 5072
        - -26794
        - -2138
        - 20600
        - 30104
      "0x66051007":
        - "2.2065181709102106e-96"
        - "-5.342226555150478e+274"
        - "2.0721427403113893e-48"
        - "9.066821252270692e+226"
    unreadable:
      PidTagDisplayTo: "0000000000000000"
      "0x66000048": "0500000000000000"
      "0x66051005": C0E515DA978C21DF
      "0x66051048": "0500000000000000"
    streams:
      __substg1.0_66000048: {data: XuE59UM=}
      __substg1.0_66051005: {data: wWu+DUG45A==}
      __substg1.0_66051048: {data: tArrc/wYAw==}
    exact: {layout: 66000048/0 0E1D001F/2 8001001F 80030003 6603101E 0E04001F/0 66051048/17 80020003 00390040/17 0070001E/z 00710102/0 00170003 66051002/0 7C060003/2 66051005 66051007, tolerated: [60852d3c, f37ac7c2, 28bfe2bb], datatypes: 0, hash: 18a6ad3d, junk: AAD/MNq1vJAUN+AAEQEBAQIAAAAAAQ0BAvArbg6UAQIAAAEC}
attachments:
  - filename: a.txt
    properties:
      PidTagAttachSize: 500
    ole:
      streams:
        "{U+0001}Ole": {data: AQA=}
      storages:
        Inner:
          streams:
            CONTENTS: {text: x}
    exact: {layout: 3707001F 0E200003/0 3701000D/0, tolerated: [802f5659], stated-size: 500, content-size: 10, hash: 3074c857, junk: AQI=}
streams:
  __substg1.0_66051005: {data: nIjiozsP/w==}
exact:
  class: "00000000-0000-0000-0000-000000000000"
  layout: 0037001F/2 3FFD0003/2 66051040/17 00170003/17 00710102 1000001F/2 8000000B 68020102/2 00390040/0 7C070102/2 66051005 66051003 80030003/17 66051014/0 00170003/0 80020003/0 00710102/2
  tolerated: [8cb2f56c, 1fda0032]
  datatypes: 4
  hash: 26f4fb53
  junk: AAABAvC1OIS0AQL/1gnl8h7KY9EA//yfejdRSpY2AAAAAAABAgAA/8asK5yzy2JC
  names: [PidLidReminderSet, "PS_PUBLIC_STRINGS:'0x10'", "PSETID_Common:0x8F77", "PSETID_Common:0x0005"]
  name-storage:
    hash: 1792f8dc
    without: [__substg1.0_10110102]
    streams:
      __substg1.0_10110102: {data: qUIof6LQwQc=}
      __substg1.0_10400102: {}
  compound:
    structure: bb0841f8
    layout:
      size: 10240
      fat: "18"
      directory: "7-17"
      mini-fat: "6"
      mini-stream: "0-5"
      mini-size: 2624
      entries: 0b^1 1b>10^2 10b>11@7 11b>12@8 12b>13@9 13b>14@10 14b>15@11 15b>16 16b>17@12 17b>18@13 18b>19@14 19b>20@15-19 20b>34^21 34b^35 2b>3@0 3b>4@1 4b>5@2 5b>6@3 6b>7@4 7b>8@5 8b>9@6 9b 21b>22@20 22b>23@21 23b>24@22 24b>25@23 25b>26@24 26b>27@25 27b>28@26 28b>29@27 29b>30@28 30b>31@29 31b>32@30-34 32b>33@35 33b@36 35b>39^36 39b>40@39 40b@40 36b>37@37 37b^38 38b@38
    unedited: ecbad8c3
    slack:
      - {at: 9412, xor: ////////////////}
      - {at: 9540, xor: ////////////////}
      - {at: 9668, xor: ////////////////}

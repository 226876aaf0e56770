format: autocomplete
outlook: 2010
codepage: 1252
entries:
  - address: ines@mill.example
    name: Ines Frey
    properties:
      "0x7E000002": -2
      "0x7E010003": -2147483648
      "0x7E020004": "0x7FC00123"
      "0x7E030004": "0.1"
      "0x7E040005": "-0"
      "0x7E050005": "0.3333333333333333"
      "0x7E06000A": "0x8007000E"
      "0x7E07000B": true
      "0x7E080014": "9223372036854775807"
      "0x7E090040": "2016-02-15T08:53:20.7654321Z"
      "0x7E0A0048": A3A2A1A0-A5A4-A7A6-A8A9-AAABACADAEAF
      "0x7E0B001E": déjà vu
      "0x7E0C001F": "1e3"
      "0x7E0D0102": "00123456"
      "0x7E0E1102":
        - ""
        - FE01
      "0x7E0F101E":
        - "yes"
        - ""
      PidTagAddressBookProxyAddresses:
        - SMTP:ines@mill.example
        - smtp:alias@mill.example
    bound-to: 91cbead2
extra-information: C0FFEE0102
exact:
  outlook: 2010
  minor-version: 0
  saved: "2022-07-28T14:34:19.9395331Z"
  layouts:
    "65366998": 6001001F 0C150003 3001001F 0FFF0102 3002001F 300B0102 39FE000A 0FFE0003 39000003 3003001F 00000001 7E000002 7E010003 7E020004 7E030004 7E040005 7E050005 7E06000A 7E07000B 7E080014 7E090040 7E0A0048 7E0B001E 7E0C001F 7E0D0102 7E0E1102 7E0F101E 800F101F 5FF6001F 5FF70102 6002000B 6003001F 60040003
  entries:
    - {for: ines@mill.example, hash: 2b337394dbf0, layout: "65366998", junk: //afiif5nGTy/6S6oE7vIquTAPAB62TH/wzb0nPuTElt8BgsK4D/u5G2P4ahDuMPeV1avwAP0i/xM/8FtiiNmj4w6gAA8PLNjOMAD8bPPRcA/BLRQAPfeA9paxC48HBDrZvwG4vVGQAPzMokzQAAAPC3VlJTAAAAD7Wu6jYAAA+mwu6vAP9MQoOAKeRiNAD/xsZharTqfG//v2Ptv47Rq3kf2Wg1SQIA/0KDeckBtkgk/6Ug7Wt1Wcu2DyW9f+DwUe5IyQ8nfkPG8KNtG7f3MaG1bDY7Hg8pXQSn}

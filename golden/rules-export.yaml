format: rules
outlook: 2016
rules:
  - name: Family rule 0.
    when:
      - subject-contains:
          - weekly digest
          - 注文
      - has-attachment
    then:
      - delete
      - stop
  - name: Builds rule 1.
    when:
      - from:
          - O'Hara, Farid (f4o@post.orchard.example) <f4o@post.orchard.example>
          - Abara, Farid <f2a@harbour.example>
          - Ines Brandt <i8b@harbour.example>
    then:
      - delete
      - move-to: Family 0
  - name: Family rule 0.
    when:
      - from:
          - O'Hara, Farid (f4o@post.orchard.example) <f4o@post.orchard.example>
          - Håkon Ito <h9i@mill.example>
          - Dmitri Eklund <d7e@post.orchard.example>
      - subject-contains:
          - "no"
          - "[list]"
    then:
      - move-to: Family 0 (2)
      - stop
  - name: Builds rule 1.
    when:
      - from:
          - O'Hara, Farid (f4o@post.orchard.example) <f4o@post.orchard.example>
          - Abara, Farid <f2a@harbour.example>
          - Ines Brandt <i8b@harbour.example>
    then:
      - delete
      - move-to: Family 0
  - name: Builds rule 3.
    when:
      - sent-to: [Greta Ito <g1i@mill.example>]
    then:
      - move-to: Family 0 (2)
  - name: Family rule 0.
    applies-to: sent
    when:
      - from:
          - Greta Ito <g1i@mill.example>
          - Dmitri Eklund <d7e@post.orchard.example>
          - Håkon Brandt
    then:
      - move-to: Family 3
  - name: Builds rule 1.
    when:
      - from:
          - O'Hara, Farid (f4o@post.orchard.example) <f4o@post.orchard.example>
          - Abara, Farid <f2a@harbour.example>
          - Ines Brandt <i8b@harbour.example>
    then:
      - delete
      - move-to: Family 0
folders:
  Family 0: {store: owner on mx.harbour.example, id: 000000007D9A019E66619F5E2A10F91B2CD5A477F7E68F681C1C051539A859050D8098D9AEB60D644989194AB9EE}
  Family 0 (2): {name: Family 0, store: owner on mx.harbour.example, id: 00000000F88FE23BB72F0B73F409E663E01AD23A166231780E75DEE42094A607CB8F5CB9565671AE73BFB4C00A54}
  Family 3: {store: Archive.pst, id: 00000000BAB9E163F4797E2C9314CB5FC60F2D625C4686A9}
stores:
  owner on mx.harbour.example: {id: 0000000038A1BB1005E5101AA1BB08002B2A56C20000454D534D44422E444C4C00000000000000001B55FA20AA6611CD9BC800AA002FC45A0C0000006D782E686172626F75722E6578616D706C65002F6F3D486172626F75722F6F753D48656164204F66666963652F636E3D526563697069656E74732F636E3D6F776E657200}
  Archive.pst: {id: 0000000038A1BB1005E5101AA1BB08002B2A56C200006D737073742E646C6C00000000004E495441F9BFB80100AA0037D96E0000000044003A005C004D00610069006C005C0041007200630068006900760065002E007000730074000000}
people:
  O'Hara, Farid (f4o@post.orchard.example) <f4o@post.orchard.example>:
    properties:
      PidTagEntryId: 00000000FE42AA0A18C71A10E8850B651C240000030000000400000000000000180000000000000095766DFB5F8DB2FE5ACEC83D1B58620DC52C1439
    bound-to: 287a53e6
  Abara, Farid <f2a@harbour.example>:
    exchange: /o=Harbour/ou=Head Office/cn=Recipients/cn=f2a2
  Håkon Ito <h9i@mill.example>:
    exchange: /o=Harbour/ou=Head Office/cn=Recipients/cn=h9i
  Håkon Brandt:
    exchange: /o=Harbour/ou=Head Office/cn=Recipients/cn=h10b
exact:
  outlook: 2016
  header: [0, 0, 0, 1, 0, 0, 1, 1, 0]
  saved: "2020-06-16T20:40:00"
  layouts:
    a033422c: 0C150003 3001001F 0FFF0102 3002001F 300B0102 39FE000A 0FFE0003 39000003 3003001F
    8a3d51ac: 0C150003 3001001F 0FFF0102 3002001F 300B0102 39FE001F 3003001F
    ba5386f3: 0C150003 3001001F 0FFF0102 3002001F/address 300B0102 39000003
    6b78a3c5: 0C150003 3001001F 0FFF0102 3002001F 300B0102 39FE001F 39050003 3D010102/value=000102030405060708090A0B0C0D0E0F 0FFE0003 39000003 3003001F
    7a63f28c: 0C150003 3001001F 0FFF0102 3002001F 300B0102 39FE000A 3A710003 3A40000B 0FF90102 0FFE0003 39000003 3003001F
    a0c15e13: 3002001F 39000003 0FFF0102 0FFE0003 300B0102 39FE000A 3001001F 3003001F 0C150003
  bindings:
    - {id: 37b1ef34, words: e1b9d38a, name: RmFtaWx5IDA=}
    - {id: 55acfe1c, words: 24297c01, name: RmFtaWx5IDAgKDIp}
    - {id: "35296264", words: 2972581c, name: RmFtaWx5IDM=}
    - {id: 6627e2d3, words: b619fd85, name: b3duZXIgb24gbXguaGFyYm91ci5leGFtcGxl}
    - {id: f4ee5cb9, words: 3b7de19b, name: QXJjaGl2ZS5wc3Q=}
    - {id: d72e1a8d, words: c5ab3828}
    - {id: 60ae1fb8, words: 16e8a0ad}
    - {id: 05980f31, words: f3b05220}
  rules:
    - {for: Family rule 0., hash: bdab1d38}
    - {for: Builds rule 1., hash: "94e05103", number: 9, parts: [{hash: 871f05b5, layout: a033422c, junk: D66FZrc=}, {hash: 2a927a18, layout: 8a3d51ac}, {hash: 3d661f53, layout: ba5386f3, junk: 8JOy6rnw4MAm9w/+JyhQ/43pUHbGJ7dXAA/WLTyN/4gjIlQnghpUAA/Yv5bgD+lUDdM=}]}
    - {for: Family rule 0., hash: de22ec70, parts: [{hash: 871f05b5, layout: a033422c, junk: D0wvaajwbHiSewD/xfVwSLk4lTkADxzPgooP9U7O1AAPW8ISMP+2aVuNnULTrvAWTsrRDx/s6rnwTqzk6/CACl8F}, {hash: d7d3cad2, layout: 6b78a3c5, junk: 8LUvUJ7wNarDBg8N06jF/3Svu91QGFvxAA89ov+q/4sqJqvxKPwGAA8aQGdA/x1MfWLEpu758O63vgYPUFQolvDjIjJ/8O2F4SAPwr3BS//h2vpZ1JIlKPDGbH/x}, {hash: ff201c35, layout: 7a63f28c}]}
    - {for: Builds rule 1., hash: "94e05103", number: 14, parts: [{hash: 871f05b5, layout: a033422c, junk: 8MJjJSsAD6zTTbMP0rSciwAPQCh3JPA2GC27AA8JyDCN8FeRGPAAD3vKR87/yv1v+0C5M/fwbz1pzg==}, {hash: 2a927a18, layout: 8a3d51ac}, {hash: 3d661f53, layout: ba5386f3, junk: 8MMYFsHwRu6DNQ+FILdc/+afdWG5OeYzAA/308bS/wFBKZELlWwoAA+gYrpCDwEOC20=}]}
    - {for: Builds rule 3., hash: 1fb9a13c, parts: [{hash: "346e9e56", layout: ba5386f3}]}
    - {for: Family rule 0., hash: 888a6d8a, number: 2, odd: true, parts: [{hash: e1ec6e93, layout: ba5386f3, junk: 8OnRgvfwGylerw9ksFG+/zGIBw8IGicSAAD/6KhpodXKy50AD3KQF+UPqZNynQ==}, {hash: ff201c35, layout: 7a63f28c, junk: 8OzTLTPQuhzVD548m5MPAQiaFAAPlRckjv8eLvcgaBlCuQAPEyVECf8e6bshRnATOgDPOxAGueaB/+Msyb9U6MXCAA+r0RxO/0wiuJl41I6Q8GKW2MEPeQIbHA8TqXTO, slack: AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAMwAAAKDquGQANwBlAEAAcABvAHMAdAAuAG8AcgBjAGgAYQByAGQALgBlAHgAYQBtAHAAbABlAA==}, {hash: 37bd9bbf, layout: a033422c}]}
    - {for: Builds rule 1., hash: "94e05103", number: 3, parts: [{hash: 871f05b5, layout: a0c15e13, junk: D8YIgpk=, slack: AAAAAAAAAAAAAAAAAAAAAAAAAAAzAAAAVrRoZgA0AG8AQABwAG8AcwB0AC4AbwByAGMAaABhAHIAZAAuAGUAeABhAG0AcABsAGUA}, {hash: 2a927a18, layout: 8a3d51ac}, {hash: 3d661f53, layout: ba5386f3}]}

format: rules
outlook: 2016
rules:
  - name: With to-me.
    when: [to-me]
    unless: [to-me]
    then: [stop]
  - name: With only-to-me.
    when: [only-to-me]
    unless: [only-to-me]
    then: [stop]
  - name: With not-to-me.
    when: [not-to-me]
    unless: [not-to-me]
    then: [stop]
  - name: With from.
    when:
      - from:
          - Abara, Ines <i0a@mill.example>
          - Chloé Brandt <c1b@harbour.example>
    unless:
      - from: ["Brandt, Ines <i2b@mill.example>"]
    then: [stop]
  - name: With sent-to.
    when:
      - sent-to:
          - i8i@post.orchard.example
          - Eklund, Greta (g4e@harbour.example) <g4e@harbour.example>
    unless:
      - sent-to: [Greta Eklund (g11e@mill.example) <g11e@mill.example>]
    then: [stop]
  - name: With subject-contains.
    when:
      - subject-contains:
          - 注文
          - заказ
    unless:
      - subject-contains:
          - Größe
          - "007"
          - 注文
    then: [stop]
  - name: With body-contains.
    when:
      - body-contains: ["007"]
    unless:
      - body-contains:
          - 注文
          - "007"
          - заказ
    then: [stop]
  - name: With subject-or-body-contains.
    when:
      - subject-or-body-contains: [Größe]
    unless:
      - subject-or-body-contains: [Reçu]
    then: [stop]
  - name: With flagged-for.
    when:
      - flagged-for: 50% off
    unless:
      - flagged-for: 50% off
    then: [stop]
  - name: With importance.
    when:
      - importance: normal
    unless:
      - importance: 3
    then: [stop]
  - name: With sensitivity.
    when:
      - sensitivity: normal
    unless:
      - sensitivity: confidential
    then: [stop]
  - name: With category.
    when:
      - category: [Travel]
    unless:
      - category: [Travel]
    then: [stop]
  - name: With automatic-reply.
    when: [automatic-reply]
    unless: [automatic-reply]
    then: [stop]
  - name: With has-attachment.
    when: [has-attachment]
    unless: [has-attachment]
    then: [stop]
  - name: With form-properties.
    when:
      - form-properties:
          forms:
            - {name: Leave request, class: IPM.Note.Leave}
          tests:
            - {field: Printed, after: "2008-05-24T00:00:00"}
            - {field: Approved, checked: true}
    unless:
      - form-properties:
          forms:
            - {name: Leave request, class: IPM.Note.Leave}
          tests:
            - {field: Pages, at-most: 492}
    then: [stop]
  - name: With size-kb.
    when:
      - size-kb: {min: 42, max: 6740}
    unless:
      - size-kb: {min: 67, max: 9418}
    then: [stop]
  - name: With received.
    when:
      - received: {after: "2024-03-10T23:59:00", before: "2009-08-04T00:00:00"}
    unless:
      - received: {after: "2003-05-19T23:59:00"}
    then: [stop]
  - name: With cc-me.
    when: [cc-me]
    unless: [cc-me]
    then: [stop]
  - name: With to-or-cc-me.
    when: [to-or-cc-me]
    unless: [to-or-cc-me]
    then: [stop]
  - name: With uses-form.
    when:
      - uses-form:
          - {name: Leave request, class: IPM.Note.Leave}
          - {name: Task, class: IPM.Task}
    unless:
      - uses-form:
          - {name: Note, class: IPM.StickyNote}
          - {name: Leave request, class: IPM.Note.Leave}
          - {name: Task, class: IPM.Task}
    then: [stop]
  - name: With recipient-address-contains.
    when:
      - recipient-address-contains: [order]
    unless:
      - recipient-address-contains: [注文]
    then: [stop]
  - name: With sender-address-contains.
    when:
      - sender-address-contains:
          - "007"
          - 50% off
          - "[list]"
    unless:
      - sender-address-contains:
          - Größe
          - order
    then: [stop]
  - name: With net-folder-message.
    when: [net-folder-message]
    then: [stop]
  - name: With header-contains.
    when:
      - header-contains: [📦]
    unless:
      - header-contains: ["[list]"]
    then: [stop]
  - name: With exception-list.
    when:
      - exception-list: order
    then: [stop]
  - name: With junk-senders.
    when:
      - junk-senders: Reçu
    then: [stop]
  - name: With adult-senders.
    when:
      - adult-senders: "Re: lunch"
    then: [stop]
  - name: With relevance.
    when:
      - relevance: {min: 21, max: 4395}
    then: [stop]
  - name: With through-account.
    when:
      - through-account: Work mail
    unless:
      - through-account: Work mail
    then: [stop]
  - name: With on-this-computer.
    when:
      - on-this-computer: computer
    then: [stop]
  - name: With sender-in-address-book.
    when:
      - sender-in-address-book: Suppliers
    unless:
      - sender-in-address-book: Suppliers
    then: [stop]
  - name: With meeting-request.
    when: [meeting-request]
    unless: [meeting-request]
    then: [stop]
  - name: With alert.
    when:
      - alert: weekly digest
    then: [stop]
  - name: With infopath-form.
    when:
      - infopath-form:
          - {name: Task, class: IPM.Task}
    unless:
      - infopath-form:
          - {name: Leave request, class: IPM.Note.Leave}
          - {name: Task, class: IPM.Task}
    then: [stop]
  - name: With rss-title-contains.
    when:
      - rss-title-contains:
          - Größe
          - 注文
    unless:
      - rss-title-contains:
          - заказ
          - Reçu
    then: [stop]
  - name: With any-category.
    when: [any-category]
    unless: [any-category]
    then: [stop]
  - name: With any-rss-feed.
    when: [any-rss-feed]
    unless: [any-rss-feed]
    then: [stop]
  - name: With move-to.
    then:
      - move-to: Payroll 0
  - name: With delete.
    then: [delete]
  - name: With forward-to.
    then:
      - forward-to:
          - Bruno Brandt
          - Abara, Ines <i0a@mill.example>
  - name: With reply-with-template.
    then:
      - reply-with-template: C:\Tools\new 73.bin
  - name: With show-alert.
    then:
      - show-alert: "007"
  - name: With flag.
    then:
      - flag: {text: order, days: 124}
  - name: With clear-flag.
    then: [clear-flag]
  - name: With add-category.
    then:
      - add-category: [Payroll]
  - name: With play-sound.
    then:
      - play-sound: C:\Tools\new 88.bin
  - name: With set-importance.
    then:
      - set-importance: low
  - name: With set-sensitivity.
    then:
      - set-sensitivity: personal
  - name: With copy-to.
    then:
      - copy-to: Payroll 1
  - name: With notify-when-read.
    then: [notify-when-read]
  - name: With notify-when-delivered.
    then: [notify-when-delivered]
  - name: With cc.
    then:
      - cc:
          - O'Hara, Greta
          - i8i@post.orchard.example
  - name: With defer-minutes.
    then:
      - defer-minutes: 8
  - name: With custom-action.
    then:
      - custom-action:
          location: 4.0;C:\Tools\sorter.dll
          name: Sorter
          options: "v: 1"
          value: All
  - name: With net-folder-action.
    then: [net-folder-action]
  - name: With stop.
    then: [stop]
  - name: With skip-junk-check.
    then: [skip-junk-check]
  - name: With redirect-to.
    then:
      - redirect-to: ["Eklund, Greta (g4e@harbour.example) <g4e@harbour.example>"]
  - name: With add-relevance.
    then:
      - add-relevance: -48
  - name: With server-reply.
    then:
      - server-reply: Away this week
  - name: With forward-as-attachment-to.
    then:
      - forward-as-attachment-to: ["Ito, Esra"]
  - name: With print.
    then: [print]
  - name: With start-application.
    then:
      - start-application: C:\Tools\new 91.bin
  - name: With delete-permanently.
    then: [delete-permanently]
  - name: With run-script.
    then:
      - run-script: {name: Project.Tidy, function: Project.Session.Tidy}
  - name: With mark-read.
    then: [mark-read]
  - name: With desktop-alert.
    then: [desktop-alert]
  - name: With follow-up.
    then:
      - follow-up: {text: Größe, due: tomorrow}
  - name: With clear-categories.
    then: [clear-categories]
  - name: With retention-policy.
    then:
      - retention-policy: {name: Seven years, guid: 9D394F9D-B48A-A347-0963-BDE937F18808}
folders:
  Payroll 0: {store: owner on mx.harbour.example, id: 00000000588DC8F3104F7B61358408DD904C58A8D473A3DE272EE3FCB3929879D73477CB999BD68C5B4C093657D5}
  Payroll 1: {store: owner on mx.harbour.example, id: 0000000015A04D5786F8B4E16979D35093DDC6C6B889CCB64686A0675636DCFD5B75CBA529D60F22508E24A4AF4E}
stores:
  owner on mx.harbour.example: {id: 0000000038A1BB1005E5101AA1BB08002B2A56C20000454D534D44422E444C4C00000000000000001B55FA20AA6611CD9BC800AA002FC45A0C0000006D782E686172626F75722E6578616D706C65002F6F3D486172626F75722F6F753D48656164204F66666963652F636E3D526563697069656E74732F636E3D6F776E657200}
people:
  Brandt, Ines <i2b@mill.example>:
    exchange: /o=Harbour/ou=Head Office/cn=Recipients/cn=i2b
  Eklund, Greta (g4e@harbour.example) <g4e@harbour.example>:
    properties:
      PidTagEntryId: 00000000FE42AA0A18C71A10E8850B651C24000003000000040000000000000018000000000000005763D8D30AD4E6ACC61E4AEC1C864757C6C48C91
    bound-to: "20353245"
  Greta Eklund (g11e@mill.example) <g11e@mill.example>:
    properties:
      PidTagEntryId: 00000000FE42AA0A18C71A10E8850B651C2400000300000004000000000000001800000000000000C6B85171CCE02E273C90182A35561362AF4F1B2B
    bound-to: 5d0fa9ad
  Bruno Brandt:
    exchange: /o=Harbour/ou=Head Office/cn=Recipients/cn=b3b
  O'Hara, Greta:
    other-address: FAX:g5o@+1 555 0105
  Ito, Esra:
    other-address: FAX:e12i@+1 555 0112
accounts:
  Work mail: {id: "1365369291"}
address-books:
  Suppliers: {id: 00000000651A9089E12135638844CF43CB0958E3E9BB3B7943D2DCADFF1BFF7DC078FF66CE96A0479782C127D9C784F807819D348E01E0156E15F326143FBEEA}
computers:
  computer: {id: 68BEE347-0E7F-BB6C-1A7C-33DE33301C25}
replies:
  Away this week: {id: 0000000073AEFBC82A2B5DCCF0A0D3D75FDAA53851BA2D4AA65FAE6657188DE950BF6F0154494ACB48EE41CC350590BABA11EEEC486A23651AF690DF94C63947307AC19182E3}
fields:
  Printed: {id: 0x8103}
  Approved: {id: 0x8104}
  Pages: {id: 0x8102}
exact:
  outlook: 2016
  header: [0, 0, 0, 1, 0, 0, 1, 1, 0]
  layouts:
    672f6982: 0C150003 3001001F 0FFF0102 3002001F 300B0102 3003001F
    ba5386f3: 0C150003 3001001F 0FFF0102 3002001F/address 300B0102 39000003
    cca06ce6: 39000003 3001001F 3D010102/value=000102030405060708090A0B0C0D0E0F 39FE001F 3002001F 0C150003 0FFF0102 0FFE0003 39050003 3003001F 300B0102
    b4c68d52: 39000003 300B0102 0FFF0102 3002001F/name 0C150003 3001001F
    a033422c: 0C150003 3001001F 0FFF0102 3002001F 300B0102 39FE000A 0FFE0003 39000003 3003001F
    a68c55eb: 0C150003 3001001F 0FFF0102 3002001F 300B0102 39FE000A 39050003 3D010102/value=000102030405060708090A0B0C0D0E0F 0FFE0003 39000003 3003001F
    42d25778: 300B0102 3002001F 3003001F 0C150003 3001001F 0FFF0102
    7a63f28c: 0C150003 3001001F 0FFF0102 3002001F 300B0102 39FE000A 3A710003 3A40000B 0FF90102 0FFE0003 39000003 3003001F
    ee9a8e32: 0C150003 3001001F 0FFF0102 3002001F/name 300B0102 39000003
  bindings:
    - {id: 8127df5f, words: "5e1e277e", name: UGF5cm9sbCAw}
    - {id: 3b6983ec, words: "63403153", name: UGF5cm9sbCAx}
    - {id: 6627e2d3, words: b619fd85, name: b3duZXIgb24gbXguaGFyYm91ci5leGFtcGxl}
    - {id: 35f5d983, words: 362ddbe2}
    - {id: "1be01eee", words: 9d5af869}
    - {id: 2659c1b8, words: 6aa8f776}
    - {id: "7b8eb968", words: 3fc7ca4e}
    - {id: 0c8214e1, words: 98186fed, name: V29yayBtYWls}
    - {id: 6fd66bf9, words: fd5557f4, name: U3VwcGxpZXJz}
    - {id: d6f24d83, words: da8d5e92, name: Y29tcHV0ZXI=}
    - {id: 536f5d04, words: 64aae47e, name: QXdheSB0aGlzIHdlZWs=}
    - {id: 5bad3170, words: 7bc08156, name: UHJpbnRlZA==}
    - {id: 3216f4b7, words: 71fe6e4d, name: QXBwcm92ZWQ=}
    - {id: e89108b9, words: 23f33294, name: UGFnZXM=}
    - {id: 4a439a7f, words: "367e3615", name: U2V2ZW4geWVhcnM=}
  rules:
    - {for: With not-to-me., hash: 8d4394e4, number: 53}
    - {for: With from., hash: c132570d, number: 21, parts: [{hash: "93b8504b", layout: 672f6982}, {hash: 4e98ff25, layout: ba5386f3}, {hash: 3cf482be, layout: cca06ce6, junk: D233oXQ=}]}
    - {for: With sent-to., hash: 8fe64b75, number: 32, parts: [{hash: "758eb721", layout: b4c68d52}, {hash: 8df3953d, layout: 672f6982}, {hash: d785eaf9, layout: a033422c, slack: AAAAAAAAAAAAAAAAAAAAAAAAAAAlAAAAV+L5ZwAxADEAZQBAAG0AaQBsAGwALgBlAHgAYQBtAHAAbABlAA==}]}
    - {for: With body-contains., hash: 6cfb09b8, number: 31}
    - {for: With subject-or-body-contains., hash: 22bae87a, number: 110}
    - {for: With flagged-for., hash: 93de93a8, number: 71}
    - {for: With importance., hash: 62ddfa70, number: 135, odd: true}
    - {for: With sensitivity., hash: ce32008c, number: 57}
    - {for: With automatic-reply., hash: a2b9db99, signature: 0x060F4240, number: 102}
    - {for: With has-attachment., hash: c4eedae7, number: 132}
    - {for: With form-properties., hash: "99b12255", number: 116, parts: [{hash: 1e7704de, junk: AAAAAAAAAAAAAAD+d3d3d7Cg5QFA}, {hash: 27b197fc, junk: AAAAAPiwBVuweQeb5UA=}]}
    - {for: With size-kb., hash: 9b77c5d4, number: 73}
    - {for: With received., hash: 44664ca8, signature: 0x060F4240, number: 128, parts: [{hash: e4016710, junk: AAAA8KVP+qQPEGnlQA==}]}
    - {for: With cc-me., hash: 3bfc5a6a, number: 100}
    - {for: With to-or-cc-me., hash: "54679312", number: 131, state: [1, 1, 0]}
    - {for: With uses-form., hash: a20aad2d, number: 117}
    - {for: With recipient-address-contains., hash: 6554ce4c, number: 34}
    - {for: With header-contains., hash: 9895adc4, number: 114, state: [1, 1, 0]}
    - {for: With exception-list., hash: 3fc0aae8, signature: 0x060F4240}
    - {for: With junk-senders., hash: e3af06ab, number: 5}
    - {for: With relevance., hash: f4542b21, signature: 0x060F4240, number: 77}
    - {for: With through-account., hash: f8fae449, number: 59, odd: true}
    - {for: With on-this-computer., hash: d5de6e77, number: 106}
    - {for: With sender-in-address-book., hash: 3a497dbc, odd: true}
    - {for: With alert., hash: 7c48e6dd, signature: 0x060F4240, number: 20}
    - {for: With any-category., hash: d42d01ed, number: 64, state: [1, 1, 0]}
    - {for: With any-rss-feed., hash: fc389ccb, number: 37}
    - {for: With move-to., hash: 3dba5bac, number: 126}
    - {for: With delete., hash: c95f88bf, number: 103}
    - {for: With forward-to., hash: f5013b19, number: 8, parts: [{hash: bd0e911d, layout: a68c55eb}, {hash: b76648b5, layout: 42d25778, junk: D+jr39c=}]}
    - {for: With reply-with-template., hash: e1472247, number: 40}
    - {for: With show-alert., hash: 5a28f8b7, number: 137}
    - {for: With flag., hash: fdb3e989, number: 66, state: [1, 1, 0]}
    - {for: With add-category., hash: 7e66e9f0, number: 12}
    - {for: With play-sound., hash: 3a6efa9b, number: 85}
    - {for: With set-sensitivity., hash: 0f543b2d, odd: true}
    - {for: With notify-when-read., hash: ddbe6d34, number: 62, odd: true}
    - {for: With notify-when-delivered., hash: b3db42e0, odd: true}
    - {for: With cc., hash: 2252ed5f, odd: true, parts: [{hash: c0852582, layout: 7a63f28c, junk: 8F/tq6fwUWehMgD/SP3I4mnNItcAD/jk8fL/kInHEhHDytUAD7C2ivH/WxXlrQjtBTnwe3gTwM+szkBORWb/ixIJXZxp8tYAD3iv9iH7+Arote+eifCtulkLD3J2aGgPowhRaA==}, {hash: "1189b824", layout: ee9a8e32}]}
    - {for: With defer-minutes., hash: 836dd111, number: 112, odd: true}
    - {for: With custom-action., hash: 38510d82, signature: 0x060F4240}
    - {for: With net-folder-action., hash: 739f7ed8, number: 133}
    - {for: With stop., hash: 792effd4, signature: 0x060F4240, number: 99}
    - {for: With skip-junk-check., hash: 0692c3a4, number: 109}
    - {for: With redirect-to., hash: 3c10ee3e, signature: 0x060F4240, number: 136, parts: [{hash: 253502aa, layout: 672f6982, junk: sG6fWgAPqtIXhf+eOjWNJOwVtAAPpMMHdP884Jmk3kaSHQAPaqCPNQ+E6sab}]}
    - {for: With add-relevance., hash: b7c65dc2, number: 46}
    - {for: With server-reply., hash: 53fb341e, number: 92}
    - {for: With forward-as-attachment-to., hash: b2aeeca5, number: 101, state: [1, 1, 0], parts: [{hash: ab60335f, layout: 7a63f28c, junk: /7jrG8STKFGg8DmjEFwPTf6KXP+IC8hCa15J3AAPEjmsfP9gJDzxosHMewAPUZCA8v8Hw/328+31tfA9t+gtz2idBv3x4A/DOlbOAA+c24mw/2MV/U8qnIZG8E123oEPxQ6vnA8DPZtj, slack: AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAwAAAJM8vQ==}]}
    - {for: With print., hash: 9cb3b184, number: 50}
    - {for: With start-application., hash: c7822548, number: 11}
    - {for: With delete-permanently., hash: 5ef7b0ba, signature: 0x060F4240, number: 26, odd: true}
    - {for: With run-script., hash: 51106c24, number: 1, state: [1, 1, 0]}
    - {for: With desktop-alert., hash: dae3b9f7, number: 88}
    - {for: With follow-up., hash: 6f4959e4, number: 9, state: [1, 1, 0]}
    - {for: With clear-categories., hash: ffc396ba, number: 83, state: [1, 1, 0]}
    - {for: With retention-policy., hash: 70c9e30a, number: 104}

format: rules
outlook: 2000
codepage: 1252
rules:
  - name: Travel rule 0.
    when:
      - junk-senders: Größe
    unless:
      - subject-or-body-contains: [weekly digest]
    then:
      - flag: {text: "007", days: 244}
  - name: Café rule 1.
    enabled: false
    when:
      - any-category
      - category:
          - Travel
          - Family
          - Builds
      - sent-to: [i1o@mill.example]
    then:
      - desktop-alert
      - defer-minutes: 110
      - show-alert: "007"
  - name: Travel rule 2.
    when:
      - automatic-reply
      - net-folder-message
      - subject-contains:
          - "no"
          - order
    then:
      - forward-to:
          - O'Hara, Ines <i2o@post.orchard.example>
          - Castaño, Chloé
          - a0f@harbour.example
      - play-sound: C:\Tools\new 26.bin
      - flag: {text: 50% off, days: 82}
  - name: Travel rule 3.
    enabled: false
    when:
      - recipient-address-contains:
          - Größe
          - "[list]"
      - cc-me
    unless:
      - category: [Orders]
      - form-properties:
          forms:
            - {name: Leave request, class: IPM.Note.Leave}
          tests:
            - {field: Pages, less-than: 173}
            - {field: Approved, checked: false}
    then: [delete-permanently]
  - name: Travel rule 4.
    when:
      - sender-in-address-book: Suppliers
    then:
      - play-sound: C:\Tools\new 24.bin
      - skip-junk-check
      - clear-categories
  - name: Payroll rule 5.
    when:
      - header-contains:
          - 50% off
          - "Re: lunch"
    then:
      - add-category:
          - Family
          - Orders
          - Newsletters
  - name: Payroll rule 6.
    when:
      - relevance: {min: 48, max: 8599}
    unless:
      - any-rss-feed
      - subject-or-body-contains:
          - "007"
          - Größe
          - "no"
    then:
      - retention-policy: {name: Seven years, guid: 1D8C0349-BC05-1AA4-3E1A-182B0419C390}
      - play-sound: C:\Tools\new 3.bin
      - flag: {text: "[list]", days: 166}
  - name: Travel rule 7.
    enabled: false
    when:
      - through-account: Work mail
    then:
      - cc: ["Castaño, Chloé"]
      - run-script: {name: Project.Tidy, function: Project.Session.Tidy}
people:
  O'Hara, Ines <i2o@post.orchard.example>:
    exchange: /o=Harbour/ou=Head Office/cn=Recipients/cn=i2o2
  Castaño, Chloé: {}
accounts:
  Work mail: {id: "1623981563"}
address-books:
  Suppliers: {id: 0000000065D921A88E8D4D57AD9CC9D818BE8E21D334FB71EA95E32647F493BE8C03FCCCEB65F4F1E6373896060C87E540C535D1445E033341276CDC990D94E0}
fields:
  Pages: {id: 0x8102}
  Approved: {id: 0x8104}
exact:
  outlook: 2000
  template-folder: C:\Office\Templates
  layouts:
    "533e7856": 300B0102 39000003 3002001E/name 3001001E 0FFF0102 0C150003
    8e0f01a6: 0C150003 3001001E 0FFF0102 3002001E 300B0102 39FE001E 0FFE0003 39000003 3003001E
    a172a326: 0C150003 3001001E 0FFF0102 3002001E 300B0102 39FE000A 3A710003 3A40000B 0FF90102 0FFE0003 39000003 3003001E
  bindings:
    - {id: f2d9fbad, words: dae85e35}
    - {id: 473ad282, words: 98186fed, name: V29yayBtYWls}
    - {id: 22dc8b88, words: fd5557f4, name: U3VwcGxpZXJz}
    - {id: e89108b9, words: 23f33294, name: UGFnZXM=}
    - {id: 3216f4b7, words: 71fe6e4d, name: QXBwcm92ZWQ=}
    - {id: "13503eb5", words: "367e3615", name: U2V2ZW4geWVhcnM=}
  rules:
    - {for: Café rule 1., hash: 758d983e, odd: true, parts: [{hash: abab43a7, layout: "533e7856", junk: D8b6ef0=}]}
    - {for: Travel rule 2., hash: 3d537172, parts: [{hash: f46cf9c6, layout: 8e0f01a6}, {hash: f9136e35, junk: 8GCqG8XwuV76HQDw8Tac1PCH37jRD7naVYj/zh+wD6q1kerwFWkO1Q+UgrfRD6Na0q8=}, {hash: c00f6d05, layout: a172a326}]}
    - {for: Travel rule 3., hash: e0a39bb1, odd: true, parts: [{hash: c036cd11, junk: AAAAAPhEREREoweu5UAAAAAA4CIiIh8i74blQA==}]}
    - {for: Travel rule 4., hash: f1958d2e, odd: true}
    - {for: Travel rule 7., hash: a46e0d00, odd: true, parts: [{hash: 4988a1eb, junk: 8NlPEhPwmbx1Dw/M1xFf/xTMxFY0lZrn8AgIpD8P09L+Nv8TjMskm5e74/B1kSqvD2eNKZsPkop2JA==}]}

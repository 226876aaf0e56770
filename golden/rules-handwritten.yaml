format: rules
outlook: 2016
rules:
  - name: Invoices
    when:
      - from:
          - Billing <billing@vendor.example>
          - noreply@vendor.example
      - subject-contains: [invoice]
    unless:
      - importance: low
    then:
      - move-to: Invoices
      - stop
  - name: From my manager
    when:
      - from: [Sam Lee <sam@oldcorp.example>]
    then:
      - follow-up: {text: Reply, due: tomorrow}
  - name: Hold my mail
    enabled: false
    applies-to: sent
    then:
      - defer-minutes: 2
folders:
  Invoices: {store: mail.pst, id: 000000005D1C0A77E2B3494F8A60C4D9137BE25F82800000}
stores:
  mail.pst: {id: 0000000038A1BB1005E5101AA1BB08002B2A56C200006D737073742E646C6C00000000004E495441F9BFB80100AA0037D96E0000000043003A005C006D00610069006C002E007000730074000000}
people:
  Sam Lee <sam@oldcorp.example>:
    exchange: /o=OldCorp/ou=Main/cn=Recipients/cn=slee
exact:
  outlook: 2016
  bindings:
    - {id: 1e21ecaf, words: a132dde8, name: SW52b2ljZXM=}
    - {id: 35476f31, words: 4a628102, name: bWFpbC5wc3Q=}
    - {id: c212d413, words: 7986febb}

# Tests for golden/rules-handwritten.rwz.
format: rule-tests
me: [alex@corp.example]
tests:
  - name: invoices are filed
    mail: {from: billing@vendor.example, to: [alex@corp.example], subject: Invoice 12}
    fires: [Invoices]
    folders: [Invoices]
  - name: other mail from the vendor stays
    mail: {from: billing@vendor.example, to: [alex@corp.example], subject: New prices}
    fires: []
    folders: [Inbox]
    forwards: []
